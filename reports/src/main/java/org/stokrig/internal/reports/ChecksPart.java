package org.stokrig.internal.reports;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.reports.page.Page.Tone;
import org.stokrig.internal.results.CheckResult;
import org.stokrig.internal.results.CheckSubject;
import org.stokrig.internal.results.Evidence;
import org.stokrig.internal.results.Relation;
import org.stokrig.internal.results.Units;
import org.stokrig.internal.results.VerificationResults;

/** What a report says of a verification. */
final class ChecksPart {

    static final Comparator<CheckResult> CLOSEST_TO_FAILING =
            Comparator.comparing(CheckResult::passed).thenComparingDouble(ChecksPart::slack);

    private ChecksPart() {}

    static Part of(Checks checks) {
        List<Block> blocks = new ArrayList<>(failures(checks));
        Map<String, List<CheckResult>> groups = checks.byGroup();
        Claims claims = Claims.of(checks.results());
        blocks.add(new Block.Heading("The main claims"));
        blocks.add(new Block.Table(claims.header(), claims.rows()));
        blocks.add(new Block.Heading("Checks passed, by group and backend"));
        blocks.add(overview(groups, checks.backends()));
        blocks.addAll(CalibrationCharts.blocks(checks));
        blocks.addAll(TheoryCharts.blocks(checks));
        blocks.add(new Block.Heading("Every check"));
        blocks.add(new Block.Paragraph("Each row has the figures of the backend that came closest to failing. A control"
                + " runs a check on something that is wrong on purpose, and passes if the check notices."));
        groups.forEach(
                (group, entries) -> blocks.add(new Block.Fold(group + ": " + score(entries), List.of(table(entries)))));
        VerificationResults results = checks.results();
        List<List<String>> origin = Origin.of(
                VerificationResults.FILE_NAME,
                VerificationResults.FORMAT,
                List.of(results.command()),
                results.machine(),
                results.provenance());
        origin.add(List.of("depth", checks.results().depth()));
        origin.add(List.of("seed", Long.toString(checks.results().seed())));
        boolean good = checks.failures().isEmpty() && !checks.entries().isEmpty();
        return new Part(good ? Tone.GOOD : Tone.BAD, headline(checks), summary(checks), blocks, origin);
    }

    static String headline(Checks checks) {
        int all = checks.entries().size();
        int failed = checks.failures().size();
        if (all == 0) {
            return "No check was run";
        }
        return failed > 0
                ? Units.count(failed) + " of " + Units.count(all, "check") + " failed"
                : (all > 1 ? "All " : "") + Units.count(all, "check") + " passed";
    }

    /** Such as "12 of 12". */
    static String score(List<CheckResult> entries) {
        long failed = failed(entries);
        if (entries.isEmpty()) {
            return "not run";
        }
        return failed > 0
                ? Block.Table.FAILED + " " + failed + " of " + entries.size()
                : entries.size() + " of " + entries.size();
    }

    static List<CheckResult> evidenceOn(String backend, List<CheckResult> entries) {
        return entries.stream()
                .filter(entry -> entry.backend().equals(backend) && entry.evidence() == Evidence.OF_A_BACKEND)
                .toList();
    }

    /** A clause on the checks that count for no backend, if there are any. */
    static String setApart(List<CheckResult> entries) {
        long mathematics = count(entries, Evidence.OF_THE_MATHEMATICS);
        long none = count(entries, Evidence.NONE);
        return mathematics + none == 0
                ? ""
                : "; " + mathematics + " checks use no backend and " + none + " cannot fail, so they count for none";
    }

    /** An older file has such a check once for each backend. */
    private static long count(List<CheckResult> entries, Evidence kind) {
        return entries.stream()
                .filter(entry -> entry.evidence() == kind)
                .map(CheckResult::id)
                .distinct()
                .count();
    }

    private static long failed(List<CheckResult> entries) {
        return entries.stream().filter(entry -> !entry.passed()).count();
    }

    private static List<Block> summary(Checks checks) {
        List<Block> blocks = new ArrayList<>();
        List<CheckResult> failures = checks.failures();
        if (!failures.isEmpty()) {
            blocks.add(new Block.Paragraph("Failed: "
                    + Units.list(
                            failures.stream().map(CheckResult::group).distinct().toList()) + ", on "
                    + Units.list(failures.stream()
                            .map(CheckResult::backend)
                            .distinct()
                            .toList()) + "."));
        }
        if (!checks.entries().isEmpty()) {
            long controls =
                    checks.entries().stream().filter(CheckResult::isControl).count();
            blocks.add(new Block.Paragraph("Checked " + Units.list(checks.backends()) + " at the "
                    + checks.results().depth() + " depth, with " + Units.count(controls, "control")
                    + " to show that the checks can fail" + setApart(checks.entries()) + "."));
        }
        Map<String, List<CheckResult>> groups = checks.byGroup();
        List<String> absent = CheckSubject.groups().stream()
                .filter(group -> !groups.containsKey(group))
                .toList();
        if (!absent.isEmpty()) {
            blocks.add(new Block.Notice("A partial run, without " + Units.list(absent) + "."));
        }
        return blocks;
    }

    private static List<Block> failures(Checks checks) {
        String depth = checks.results().depth();
        List<String> groups =
                checks.failures().stream().map(CheckResult::group).distinct().toList();
        List<String> backends =
                checks.failures().stream().map(CheckResult::backend).distinct().toList();
        boolean selectable = CheckSubject.groups().containsAll(groups);
        String only = selectable ? " --only " + String.join(",", groups) : "";
        return Section.table(
                        "Failures",
                        "To repeat them: stokrig verify" + (depth.equals("standard") ? "" : " --" + depth) + " --seed "
                                + checks.results().seed() + only + " --backends "
                                + String.join(",", backends),
                        List.of("check", "backend", "result", "measured", "must be", "claim"),
                        checks.failures().stream()
                                .map(entry -> List.of(
                                        entry.id(),
                                        entry.backend(),
                                        Block.Table.FAILED,
                                        measured(entry),
                                        requirement(entry),
                                        Symbols.of(entry.claim()) + " (" + entry.reason() + ")"))
                                .toList())
                .blocks();
    }

    private static Block overview(Map<String, List<CheckResult>> groups, List<String> backends) {
        List<List<String>> rows = new ArrayList<>();
        groups.forEach((group, entries) -> {
            List<String> row = new ArrayList<>(List.of(group));
            for (String backend : backends) {
                row.add(score(evidenceOn(backend, entries)));
            }
            long others = count(entries, Evidence.OF_THE_MATHEMATICS);
            row.add(others == 0 ? "" : others + " of " + others);
            row.add(subject(group));
            rows.add(row);
        });
        return new Block.Table(
                Stream.of(List.of("group"), backends, List.of("no backend", "subject"))
                        .flatMap(List::stream)
                        .toList(),
                rows);
    }

    private static String subject(String group) {
        return CheckSubject.ALL.stream()
                .filter(known -> known.group().equals(group))
                .map(CheckSubject::subject)
                .findFirst()
                .orElse(group.equals("backend.loads") ? "the backend loads" : "");
    }

    private static Block table(List<CheckResult> group) {
        // One backend can have several checks with one id, which stay apart.
        Map<List<String>, Integer> seen = new HashMap<>();
        Map<List<Object>, List<CheckResult>> byCheck = new LinkedHashMap<>();
        for (CheckResult entry : group) {
            int repeat = seen.merge(List.of(entry.id(), entry.backend()), 1, Integer::sum);
            byCheck.computeIfAbsent(List.of(entry.id(), repeat), unused -> new ArrayList<>())
                    .add(entry);
        }
        return new Block.Table(
                List.of("check", "passed", "closest", "measured", "must be", "claim"),
                byCheck.values().stream()
                        .sorted(Comparator.comparing(outcomes -> failed(outcomes) == 0))
                        .map(ChecksPart::row)
                        .toList());
    }

    private static List<String> row(List<CheckResult> outcomes) {
        CheckResult closest = Collections.min(outcomes, CLOSEST_TO_FAILING);
        return List.of(
                closest.id(),
                score(outcomes),
                closest.backend(),
                measured(closest),
                requirement(closest),
                Symbols.of(closest.claim()) + (closest.evidence() == Evidence.NONE ? " (this cannot fail)" : ""));
    }

    /** How far a check is from failing. */
    private static double slack(CheckResult entry) {
        double excess = entry.measured() - entry.expected();
        double slack = entry.tolerance()
                - switch (entry.relation()) {
                    case NEAR, NOT_NEAR -> Math.abs(excess);
                    case AT_MOST, ABOVE -> excess;
                    case AT_LEAST, BELOW -> -excess;
                };
        return entry.isControl() ? -slack : slack;
    }

    /** Where four digits would not show how far off it is, that is added. */
    private static String measured(CheckResult entry) {
        if (Double.isNaN(entry.measured())) {
            return "not a number";
        }
        double gap = Math.abs(entry.measured() - entry.expected());
        boolean hidden = gap > 0 && gap < 1e-3 * Math.abs(entry.expected());
        return Units.trimmed(entry.measured(), 4) + (hidden ? ", off by " + Units.trimmed(gap, 2) : "");
    }

    static String requirement(CheckResult entry) {
        Relation relation = entry.relation();
        String range = Units.trimmed(entry.expected(), 4) + " ± " + Units.trimmed(entry.tolerance(), 2);
        String most = Units.trimmed(entry.expected() + entry.tolerance(), 4);
        String least = Units.trimmed(entry.expected() - entry.tolerance(), 4);
        return switch (relation) {
            case NEAR -> range;
            case NOT_NEAR -> "not " + range;
            case AT_MOST -> "≤ " + most;
            case ABOVE -> "> " + most;
            case AT_LEAST -> "≥ " + least;
            case BELOW -> "< " + least;
        };
    }
}
