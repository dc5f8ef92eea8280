package org.stokrig.internal.reports;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.stokrig.internal.reports.Checks.Entry;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.reports.page.Page.Tone;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.verification.Verifier;
import org.stokrig.internal.verification.harness.Check.Relation;
import org.stokrig.internal.verification.harness.CheckGroup;

/** What a report says of a verification. */
final class ChecksPart {
    private static final Map<String, String> SUBJECTS = Map.ofEntries(
            Map.entry("backend.loads", "the backend loads"),
            Map.entry("backend.residual", "factors, solves and inverses"),
            Map.entry("backend.failure", "bad matrices are refused"),
            Map.entry("backend.concurrent", "use from many threads"),
            Map.entry("backend.gradient", "the likelihood's gradient"),
            Map.entry("reference", "50-digit reference values"),
            Map.entry("backend.condition", "ill-conditioned matrices"),
            Map.entry("predictor", "the MSE against the true error"),
            Map.entry("solver", "the fast solvers against dense"),
            Map.entry("theorem1", "the bound on the process part"),
            Map.entry("theorem2", "the rate of the trend part"),
            Map.entry("theorem3", "the rate of the IMSE"),
            Map.entry("theorem3.large", "that rate at large m"),
            Map.entry("theorem4", "the limit of mn·IMSE"),
            Map.entry("theorem4.large", "that limit at large m"),
            Map.entry("theorem5", "the bounds on the IPFS"),
            Map.entry("theorem6", "the tail of mn·MSE"),
            Map.entry("proposition1", "unequal numbers of runs"));

    private ChecksPart() {}

    static Part of(Checks checks) {
        List<Block> blocks = new ArrayList<>(failures(checks));
        Map<String, List<Entry>> groups = checks.byGroup();
        blocks.add(new Block.Heading("Checks passed, by group and backend"));
        blocks.add(overview(groups, checks.backends()));
        blocks.addAll(TheoryCharts.blocks(checks));
        blocks.add(new Block.Heading("Every check"));
        blocks.add(new Block.Paragraph("Each row has the figures of the backend that came closest to failing. A control"
                + " runs a check on something that is wrong on purpose, and passes if the check notices."));
        groups.forEach(
                (group, entries) -> blocks.add(new Block.Fold(group + ": " + score(entries), List.of(table(entries)))));
        List<List<String>> origin =
                Origin.of(Verifier.FILE_NAME, checks.json(), List.of(Fields.text(checks.json(), "command")));
        origin.add(List.of("depth", Fields.text(checks.json(), "depth")));
        origin.add(List.of("seed", Long.toString(Fields.whole(checks.json(), "seed"))));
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
    static String score(List<Entry> entries) {
        long failed = failed(entries);
        if (entries.isEmpty()) {
            return "not run";
        }
        return failed > 0
                ? Block.Table.FAILED + " " + failed + " of " + entries.size()
                : entries.size() + " of " + entries.size();
    }

    private static long failed(List<Entry> entries) {
        return entries.stream().filter(entry -> !entry.passed()).count();
    }

    private static List<Block> summary(Checks checks) {
        List<Block> blocks = new ArrayList<>();
        List<Entry> failures = checks.failures();
        if (!failures.isEmpty()) {
            blocks.add(new Block.Paragraph("Failed: "
                    + Units.list(failures.stream().map(Entry::group).distinct().toList()) + ", on "
                    + Units.list(
                            failures.stream().map(Entry::backend).distinct().toList()) + "."));
        }
        if (!checks.entries().isEmpty()) {
            long controls = checks.entries().stream().filter(Entry::isControl).count();
            blocks.add(new Block.Paragraph("Checked " + Units.list(checks.backends()) + " at the "
                    + Fields.text(checks.json(), "depth") + " depth, with " + Units.count(controls, "control")
                    + " to show that the checks can fail."));
        }
        Map<String, List<Entry>> groups = checks.byGroup();
        List<String> absent = Verifier.GROUPS.stream()
                .map(CheckGroup::id)
                .filter(group -> !groups.containsKey(group))
                .toList();
        if (!absent.isEmpty()) {
            blocks.add(new Block.Notice("A partial run, without " + Units.list(absent) + "."));
        }
        return blocks;
    }

    private static List<Block> failures(Checks checks) {
        String depth = Fields.text(checks.json(), "depth");
        List<String> groups =
                checks.failures().stream().map(Entry::group).distinct().toList();
        List<String> backends =
                checks.failures().stream().map(Entry::backend).distinct().toList();
        boolean selectable =
                Verifier.GROUPS.stream().map(CheckGroup::id).toList().containsAll(groups);
        String only = selectable ? " --only " + String.join(",", groups) : "";
        return Section.table(
                        "Failures",
                        "To repeat them: stokrig verify" + (depth.equals("standard") ? "" : " --" + depth) + " --seed "
                                + Fields.whole(checks.json(), "seed") + only + " --backends "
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

    private static Block overview(Map<String, List<Entry>> groups, List<String> backends) {
        List<List<String>> rows = new ArrayList<>();
        groups.forEach((group, entries) -> {
            List<String> row = new ArrayList<>(List.of(group));
            for (String backend : backends) {
                row.add(score(entries.stream()
                        .filter(entry -> entry.backend().equals(backend))
                        .toList()));
            }
            row.add(SUBJECTS.getOrDefault(group, ""));
            rows.add(row);
        });
        return new Block.Table(
                Stream.of(List.of("group"), backends, List.of("subject"))
                        .flatMap(List::stream)
                        .toList(),
                rows);
    }

    private static Block table(List<Entry> group) {
        // One backend can have several checks with one id, which stay apart.
        Map<List<String>, Integer> seen = new HashMap<>();
        Map<List<Object>, List<Entry>> byCheck = new LinkedHashMap<>();
        for (Entry entry : group) {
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

    private static List<String> row(List<Entry> outcomes) {
        Entry closest =
                Collections.min(outcomes, Comparator.comparing(Entry::passed).thenComparingDouble(ChecksPart::slack));
        return List.of(
                closest.id(),
                score(outcomes),
                closest.backend(),
                measured(closest),
                requirement(closest),
                Symbols.of(closest.claim()));
    }

    /** How far a check is from failing. */
    private static double slack(Entry entry) {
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
    private static String measured(Entry entry) {
        if (Double.isNaN(entry.measured())) {
            return "not a number";
        }
        double gap = Math.abs(entry.measured() - entry.expected());
        boolean hidden = gap > 0 && gap < 1e-3 * Math.abs(entry.expected());
        return Units.trimmed(entry.measured(), 4) + (hidden ? ", off by " + Units.trimmed(gap, 2) : "");
    }

    static String requirement(Entry entry) {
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
