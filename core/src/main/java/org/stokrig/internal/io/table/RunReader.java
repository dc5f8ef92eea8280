package org.stokrig.internal.io.table;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stokrig.io.InputException;

/** Reads the rows of a table as runs or summaries of runs, in memory that follows the number of distinct points. */
final class RunReader {
    private final Table table;
    private final RunColumns columns;
    private final int[] responses;
    private final int[] covariates;
    private final int design;
    private final int variance;
    private final int count;
    private final @Nullable CovariateChoice choice;
    private final Set<Integer> used = new HashSet<>();
    private final LineList failedLines = new LineList();
    private final FailureCodes codes;
    private final RunIdentity identity;
    private long failed;

    RunReader(Table table, RunColumns asked) {
        this.table = table;
        responses = asked.responses().stream().mapToInt(this::claim).toArray();
        design = claim(asked.design());
        variance = claim(asked.variance());
        count = claim(asked.count());
        if (asked.covariates().isEmpty()) {
            choice = new CovariateChoice(table, used, responses[0], design >= 0);
            covariates = choice.columns();
            columns = asked.withCovariates(
                    Arrays.stream(covariates).mapToObj(table::nameOf).toList());
            // Refuses two of one name, which a table of points could not tell apart.
            columns.covariates().forEach(table::column);
        } else {
            choice = null;
            covariates = asked.covariates().stream().mapToInt(this::claim).toArray();
            columns = asked;
            warnOfUnusedDesign();
        }
        codes = new FailureCodes(asked.missing());
        Arrays.stream(covariates).forEach(used::add);
        identity = new RunIdentity(
                table,
                table.preview(1000).stream()
                        .filter(row -> NumberText.isNumber(row.cell(responses[0])))
                        .toList(),
                IntStream.concat(Arrays.stream(covariates), IntStream.of(design).filter(j -> j >= 0))
                        .toArray(),
                responses,
                IntStream.range(0, table.header().size())
                        .filter(j -> !used.contains(j))
                        .toArray());
    }

    private int claim(@Nullable String name) {
        if (name == null) {
            return -1;
        }
        int column = table.column(name);
        if (!used.add(column)) {
            throw table.headerError(
                    "column " + Names.quote(name) + " is named twice in the options; it can have one use");
        }
        return column;
    }

    private void warnOfUnusedDesign() {
        for (int j = 0; j < table.header().size() && design < 0; j++) {
            if (!used.contains(j) && table.header().get(j).equalsIgnoreCase("design")) {
                table.warn("all rows count as one design; to fit one model for each, give --design "
                        + table.header().get(j));
            }
        }
    }

    RunColumns columns() {
        return columns;
    }

    void read(DesignNames designs, Fingerprints earlier) {
        int[] numbers = IntStream.concat(
                        IntStream.concat(Arrays.stream(covariates), Arrays.stream(responses)),
                        IntStream.of(variance, count).filter(column -> column >= 0))
                .toArray();
        Table.Cursor row = table.rows(new Roles(covariates, numbers, design));
        boolean any = false;
        while (row.next()) {
            any |= add(row, designs, earlier);
        }
        if (!any) {
            throw table.fileError(
                    failed == 0
                            ? "there are no data rows"
                            : "no row has a number under " + Names.list(columns.responses()));
        }
        if (choice != null) {
            choice.finish();
        }
        if (failed > 0) {
            table.warn("left out " + failed + (variance < 0 ? " run" : " row") + (failed == 1 ? "" : "s")
                    + " with no response, on " + table.describe(failedLines));
        }
        identity.report();
    }

    /** Says whether the row had any run. */
    private boolean add(Table.Cursor row, DesignNames designs, Fingerprints earlier) {
        double[] runs = new double[responses.length];
        int found = 0;
        for (int k = 0; k < runs.length; k++) {
            runs[k] = codes.read(row, responses[k]);
            if (Double.isNaN(runs[k])) {
                failed++;
                failedLines.add(row.line());
            } else {
                found++;
            }
        }
        if (found == 0) {
            addFailure(row, designs, runs);
            return false;
        }
        if (choice != null) {
            choice.check(row);
        }
        double[] x = row.numbers(covariates);
        DesignRuns target = designs.of(row, design);
        if (variance >= 0) {
            addSummary(row, target, x, runs[0]);
        } else if (!identity.isCopy(row.row(), runs, earlier)) {
            target.add(x, runs, identity.replication(row.row()), row);
        }
        return true;
    }

    /** A run that failed may have left its design or its point unwritten, and then tells nothing. */
    private void addFailure(Table.Cursor row, DesignNames designs, double[] runs) {
        if ((design >= 0 && row.text(design).isEmpty()) || row.isMissing(covariates[0])) {
            return;
        }
        DesignRuns target = designs.of(row, design);
        double[] x;
        try {
            x = row.numbers(covariates);
        } catch (InputException e) {
            return;
        }
        if (variance >= 0) {
            target.addFailure(x, Math.max(1, (long) NumberText.parse(row.text(count), '.')));
        } else {
            target.add(x, runs, identity.replication(row.row()), row);
        }
    }

    private void addSummary(Table.Cursor row, DesignRuns target, double[] x, double mean) {
        double runs = row.number(count);
        if (runs < 1 || runs != (int) runs) {
            throw row.error(
                    count, "a count of runs must be a whole number from 1, not " + Names.quote(row.text(count)));
        }
        // One run has no sample variance, and pandas and R write none.
        boolean single = runs == 1 && row.isMissing(variance);
        double spread = single ? Double.NaN : row.number(variance);
        if (spread < 0) {
            throw row.error(variance, "a variance cannot be negative, but is " + Names.quote(row.text(variance)));
        }
        try {
            target.addSummary(x, mean, spread, (int) runs, row);
        } catch (IllegalArgumentException e) {
            throw row.error(count, String.valueOf(e.getMessage()));
        }
    }
}
