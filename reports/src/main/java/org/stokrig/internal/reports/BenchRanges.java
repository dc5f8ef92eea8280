package org.stokrig.internal.reports;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.Recommendation;
import org.stokrig.internal.results.Units;

/** The advice for each range of m, in sentences. It is all the advice that a file of version 1 has. */
final class BenchRanges {
    private static final String WARM = "In a program that keeps running:";
    private static final String COLD = "For one command in a new JVM:";
    static final String NONE = "No backend can be recommended";

    private BenchRanges() {}

    /** Every range with its ties and its lead. */
    static List<Block> blocks(BackendResults results) {
        List<Block> blocks = new ArrayList<>();
        add(blocks, WARM, results.recommendations());
        add(blocks, COLD, results.coldRecommendations());
        return blocks;
    }

    /** One sentence, in which neighbouring ranges with the same backend are one. */
    static String headline(BackendResults results) {
        List<Recommendation> ranges = mainRanges(results);
        List<String> clauses = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < ranges.size(); i++) {
            String backend = ranges.get(i).backend();
            if (i + 1 == ranges.size() || !backend.equals(ranges.get(i + 1).backend())) {
                clauses.add(backend + " for " + sizes(ranges.get(start), ranges.get(i))
                        + overallLead(ranges.subList(start, i + 1)));
                start = i + 1;
            }
        }
        return clauses.isEmpty() ? NONE : "Use " + String.join("; ", clauses);
    }

    private static List<Recommendation> mainRanges(BackendResults results) {
        return results.recommendations().isEmpty() ? results.coldRecommendations() : results.recommendations();
    }

    /** The lead of a range with a tie is over a third backend, so against the next it has none. */
    private static String overallLead(List<Recommendation> ranges) {
        DoubleSummaryStatistics leads = ranges.stream()
                .filter(range -> range.ties().isEmpty())
                .flatMap(range -> Stream.of(range.leastSpeedup(), range.mostSpeedup()))
                .filter(Double::isFinite)
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        String ties = Units.list(ranges.stream()
                .flatMap(range -> range.ties().stream())
                .distinct()
                .toList());
        if (leads.getCount() == 0) {
            return ties.isEmpty() ? "" : " (a tie with " + ties + ")";
        }
        return " (" + Units.span(Units.number(leads.getMin(), 2), Units.number(leads.getMax(), 2))
                + " times as fast as the next" + (ties.isEmpty() ? ")" : ", or in a tie with " + ties + ")");
    }

    static void add(List<Block> blocks, String heading, List<Recommendation> ranges) {
        if (!ranges.isEmpty()) {
            blocks.add(new Block.Paragraph(heading));
            blocks.add(new Block.Bullets(ranges.stream()
                    .map(range -> sizes(range, range) + ": use " + range.backend() + "." + lead(range))
                    .toList()));
        }
    }

    static String sizes(Recommendation first, Recommendation last) {
        long from = first.fromM();
        if (last.toM() == null) {
            return from == 1 ? "any m" : "m from " + from;
        }
        return (from == 1 ? "m up to " : "m from " + from + " to ") + last.toM();
    }

    private static String lead(Recommendation range) {
        List<String> ties = range.ties();
        String tie = ties.isEmpty() ? "" : " It ties with " + Units.list(ties) + ".";
        String least = Units.number(range.leastSpeedup());
        String most = Units.number(range.mostSpeedup());
        if (least.isEmpty()) {
            return tie;
        }
        return tie + " In the " + Units.list(range.basis()) + (range.basis().size() == 1 ? " benchmark" : " benchmarks")
                + " it is " + Units.span(least, most) + " times as fast as the next"
                + (ties.isEmpty() ? "." : " outside that tie.");
    }
}
