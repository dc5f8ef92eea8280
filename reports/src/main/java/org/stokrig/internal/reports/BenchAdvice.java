package org.stokrig.internal.reports;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.results.Advice;
import org.stokrig.internal.results.Advice.Allowance;
import org.stokrig.internal.results.Advice.Choice;
import org.stokrig.internal.results.Advice.Lead;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.BackendStatus;
import org.stokrig.internal.results.Units;

/** The answer of a benchmark run, in sentences. */
final class BenchAdvice {
    private BenchAdvice() {}

    /** One sentence. It names the backends that auto takes, if auto follows the run. */
    static String headline(BackendResults results) {
        return results.advice().map(BenchAdvice::headline).orElseGet(() -> BenchRanges.headline(results));
    }

    private static String headline(Advice advice) {
        Map<String, List<String>> uses = new LinkedHashMap<>();
        Stream.concat(advice.commands().stream(), advice.programs().stream().limit(1))
                .forEach(choice -> uses.computeIfAbsent(choice.backend(), unused -> new ArrayList<>())
                        .add((choice.method().equals("cold") ? "one fit of " + choice.m() + " points" : "long work")
                                + (choice.ties().isEmpty() ? "" : " (" + tie(choice) + ")")));
        List<String> clauses = uses.entrySet().stream()
                .map(use -> use.getKey() + " for " + Units.list(use.getValue()))
                .toList();
        return clauses.isEmpty() ? BenchRanges.NONE : "Use " + String.join("; ", clauses);
    }

    private static String tie(Choice choice) {
        return (choice.settled() ? "a tie with " : "too close to call against ") + Units.list(choice.ties());
    }

    /** The answer for each case, what auto does, and the backends that are ruled out. */
    static List<Block> blocks(BackendResults results) {
        List<Block> blocks =
                results.advice().map(advice -> blocks(advice, results)).orElseGet(() -> BenchRanges.blocks(results));
        for (BackendStatus backend : results.backends()) {
            if (!backend.accurate()) {
                blocks.add(new Block.Paragraph("Never recommended: " + backend.name() + ". " + backend.reason()));
            }
            backend.advice()
                    .ifPresent(advice ->
                            blocks.add(new Block.Paragraph("To speed up " + backend.name() + ": " + advice + ".")));
        }
        return blocks;
    }

    private static List<Block> blocks(Advice advice, BackendResults results) {
        List<Block> blocks = new ArrayList<>();
        if (!advice.programs().isEmpty()) {
            Choice first = advice.programs().get(0);
            blocks.add(new Block.Paragraph("For long work in one JVM, judged by the " + first.method()
                    + " benchmark at m = " + first.m() + ". Each ratio has its 95% interval."));
            blocks.add(new Block.Bullets(advice.programs().stream()
                    .map(choice -> sentences(condition(choice.allowed()), choice))
                    .toList()));
        }
        advice.ejmlAndJblas()
                .ifPresent(lead -> blocks.add(new Block.Paragraph("EJML against jBLAS: " + lead.backend() + " is "
                        + asFast(lead) + (lead.tie() ? ", which is a tie." : "."))));
        if (results.costs().isEmpty() && results.recommendations().size() > 1) {
            BenchRanges.add(blocks, "At each size that was timed:", results.recommendations());
        }
        if (!advice.commands().isEmpty()) {
            blocks.add(new Block.Paragraph("For one fit in a new JVM, as the stokrig command makes it:"));
            blocks.add(new Block.Bullets(advice.commands().stream()
                    .map(choice -> sentences("At m = " + choice.m(), choice))
                    .toList()));
        }
        blocks.add(new Block.Paragraph(auto(results)));
        return blocks;
    }

    private static String auto(BackendResults results) {
        if (results.costs().isEmpty()) {
            return "This run is partial, so --backend auto does not follow it."
                    + " To use its answer, name the backend with --backend.";
        }
        List<String> ranges = results.coldRecommendations().stream()
                .map(range -> range.backend() + " for " + BenchRanges.sizes(range, range))
                .toList();
        return "--backend auto follows this run. For one design in three covariates it takes " + Units.list(ranges)
                + "." + (ranges.size() > 1 ? " More designs or covariates lower those sizes." : "");
    }

    private static String condition(Allowance allowed) {
        return switch (allowed) {
            case ANY_FLAG -> "If any JVM flag is allowed";
            case NATIVE_CODE -> "With native code but no flag";
            case NEITHER -> "With neither";
        };
    }

    private static String sentences(String condition, Choice choice) {
        StringBuilder text = new StringBuilder(condition + ", use " + choice.backend() + ".");
        if (!choice.ties().isEmpty()) {
            text.append(" That is ").append(tie(choice)).append('.');
        }
        if (!choice.leads().isEmpty()) {
            text.append(" It is ")
                    .append(Units.list(
                            choice.leads().stream().map(BenchAdvice::asFast).toList()))
                    .append('.');
        }
        choice.behind()
                .ifPresent(lead -> text.append(" It takes " + figure(lead.ratio()) + " times as long as "
                        + lead.backend() + interval(lead) + "."));
        if (!choice.settled() && !choice.leads().isEmpty()) {
            text.append(" This rests on too few forks to be sure.");
        }
        return text.toString();
    }

    private static String asFast(Lead lead) {
        return figure(lead.ratio()) + " times as fast as " + lead.over() + interval(lead);
    }

    private static String interval(Lead lead) {
        return Double.isNaN(lead.lower()) ? "" : " (" + figure(lead.lower()) + " to " + figure(lead.upper()) + ")";
    }

    /** Near 1, the second decimal says which side of it a ratio is on. */
    private static String figure(double ratio) {
        return Units.number(ratio, ratio >= 1 && ratio < 2 ? 3 : 2);
    }
}
