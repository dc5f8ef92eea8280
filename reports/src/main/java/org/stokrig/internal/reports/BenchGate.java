package org.stokrig.internal.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.results.BackendResults.BaselineComparison;
import org.stokrig.internal.results.BackendResults.Evidence;
import org.stokrig.internal.results.BackendResults.TimeRatio;
import org.stokrig.internal.results.Units;

/** What the regression gate found, in words and as a table. */
record BenchGate(BaselineComparison gate) {
    String headline() {
        String other = gate.against().orElse("the baseline");
        if (gate.slower() > 0) {
            return "Slower than " + other + " in " + gate.slower() + " of "
                    + Units.count(gate.comparisons().size(), "cell");
        }
        return gate.failed()
                ? "A backend of " + other + " no longer loads"
                : "No slowdown against " + other + " in "
                        + Units.count(gate.comparisons().size(), "cell");
    }

    /** Every cell that did not simply pass. */
    List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        add(blocks, "Slower:", describe(TimeRatio::slower));
        add(blocks, "No longer loads:", gate.lostBackends().orElse(List.of()));
        add(blocks, "Perhaps slower, but too noisy to say:", describe(BenchGate::isUnclear));
        add(blocks, "Not compared, as only this run has them:", gate.onlyHere().orElse(List.of()));
        add(
                blocks,
                "Not compared, as only " + gate.against().orElse("the baseline") + " has them:",
                gate.onlyThere().orElse(List.of()));
        return blocks;
    }

    Section table() {
        return Section.table(
                "Against " + gate.against().orElse("the baseline"),
                "The ratio is this run's time over the other's. The threshold is " + Units.percent(gate.threshold())
                        + ".",
                List.of("method", "m", "backend", "threads", "ratio", "95% interval", "forks", "verdict"),
                gate.comparisons().stream()
                        .map(row -> List.of(
                                row.method(),
                                Integer.toString(row.m()),
                                row.backend(),
                                Integer.toString(row.threads()),
                                Units.number(row.ratio()),
                                interval(row),
                                row.evidence()
                                        .map(evidence -> Integer.toString(evidence.forks()))
                                        .orElse(""),
                                row.slower() ? Block.Table.SLOWER : isUnclear(row) ? "unclear" : "ok"))
                        .toList());
    }

    private List<String> describe(Predicate<TimeRatio> wanted) {
        return gate.comparisons().stream()
                .filter(wanted)
                .map(row -> row.cell() + ": " + Units.number(row.ratio()) + " times as long"
                        + (interval(row).isEmpty() ? "" : " (" + interval(row) + ")"))
                .toList();
    }

    private static boolean isUnclear(TimeRatio row) {
        return row.evidence().filter(Evidence::unclear).isPresent();
    }

    private static String interval(TimeRatio row) {
        return row.evidence()
                .map(evidence -> Units.span(Units.number(evidence.lower()), Units.number(evidence.upper())))
                .orElse("");
    }

    static void add(List<Block> blocks, String heading, List<String> items) {
        if (!items.isEmpty()) {
            blocks.add(new Block.Paragraph(heading));
            blocks.add(new Block.Bullets(items));
        }
    }
}
