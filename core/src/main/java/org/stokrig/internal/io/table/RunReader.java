package org.stokrig.internal.io.table;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stokrig.model.Observations;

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

    RunTable read() {
        int[] numbers = IntStream.concat(
                        IntStream.concat(Arrays.stream(covariates), Arrays.stream(responses)),
                        IntStream.of(variance, count).filter(column -> column >= 0))
                .toArray();
        Table.Cursor row = table.rows(new Roles(covariates, numbers, design));
        DesignNames designs = new DesignNames(table, columns.covariates());
        boolean any = false;
        while (row.next()) {
            any |= add(row, designs);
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
        return new RunTable(columns, designs.build(), table.notes());
    }

    /** Says whether the row had any run. */
    private boolean add(Table.Cursor row, DesignNames designs) {
        double[] runs = new double[responses.length];
        int found = 0;
        for (int column : responses) {
            if (row.isMissing(column)) {
                failed++;
                failedLines.add(row.line());
            } else {
                runs[found++] = row.number(column);
            }
        }
        if (found == 0) {
            if (design >= 0 && !row.text(design).isEmpty() && !row.isMissing(covariates[0])) {
                // Known by name, the design is reported if all its runs fail.
                designs.of(row, design);
            }
            return false;
        }
        if (choice != null) {
            choice.check(row);
        }
        double[] x = row.numbers(covariates);
        Observations.Builder builder = designs.of(row, design).takeRow(row.line());
        if (variance < 0) {
            builder.add(x, found == runs.length ? runs : Arrays.copyOf(runs, found));
        } else {
            addSummary(row, builder, x, runs[0]);
        }
        return true;
    }

    private void addSummary(Table.Cursor row, Observations.Builder builder, double[] x, double mean) {
        double runs = row.number(count);
        if (runs < 1 || runs != (int) runs) {
            throw row.error(
                    count, "a count of runs must be a whole number from 1, not " + Names.quote(row.text(count)));
        }
        // One run has no sample variance, and pandas and R write none.
        boolean single = runs == 1 && row.isMissing(variance);
        double spread = single ? 0 : row.number(variance);
        if (spread < 0) {
            throw row.error(variance, "a variance cannot be negative, but is " + Names.quote(row.text(variance)));
        }
        try {
            if (single) {
                builder.add(x, mean);
            } else {
                builder.addSummary(x, mean, spread, (int) runs);
            }
        } catch (IllegalArgumentException e) {
            throw row.error(count, String.valueOf(e.getMessage()));
        }
    }
}
