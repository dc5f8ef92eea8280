package org.stokrig.internal.io.table;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stokrig.io.InputException;

/** Reads the rows of a table as runs or summaries of runs, in memory that follows the number of distinct points. */
final class RunReader {
    /** In place of a column of the design: the file's name. */
    static final int FILE_NAME = -1;

    private final Table table;
    private final RunColumns columns;
    private final int[] responses;
    private final int[] covariates;

    /** The places, among the covariates, of those on a log scale. */
    private final int[] positive;

    /** The places of those that take only whole numbers. */
    private final int[] whole;

    private final int[] designParts;
    private final int[] design;
    private final @Nullable SummaryColumns summary;
    private final @Nullable CovariateChoice choice;
    private final @Nullable TimeSeries series;
    private final RunKeys keys;
    private final RunIdentity identity;
    private final FailureCodes codes;
    private final ResponseLevels levels;
    private final Map<Integer, Double> constants = new LinkedHashMap<>();
    private final Set<Integer> used = new HashSet<>();
    private final LineList failedLines = new LineList();
    private long failed;

    RunReader(Table table, RunColumns asked) {
        this.table = table;
        codes = new FailureCodes(asked.missing());
        levels = new ResponseLevels(asked.responses());
        responses = asked.responses().stream().mapToInt(this::claim).toArray();
        designParts = claimDesign(asked.design());
        design =
                Arrays.stream(designParts).filter(column -> column != FILE_NAME).toArray();
        summary = asked.summary() == null ? null : new SummaryColumns(table, asked.summary(), this::claim);
        int[] named = asked.covariates().stream().mapToInt(this::claim).toArray();
        Preview preview = Preview.of(table, responses[0], codes);
        keys = claimKeys(asked.replication(), preview);
        series = TimeSeries.find(
                        table.header(), preview, keys, Preview.join(design, named), responses, named.length > 0)
                .orElse(null);
        choice =
                named.length > 0 ? null : new CovariateChoice(table, preview, used, design, responses[0], keys, series);
        covariates = choice == null ? named : choice.columns();
        RunColumns chosen = choice == null
                ? asked
                : asked.withCovariates(
                        Arrays.stream(covariates).mapToObj(table::nameOf).toList());
        // Refuses two of one name, which a table of points could not tell apart.
        chosen.covariates().forEach(table::column);
        positive = asked.logScaled().stream()
                .mapToInt(name -> placeOfCovariate(name, "--log"))
                .toArray();
        whole = asked.integers().stream()
                .mapToInt(name -> placeOfCovariate(name, "--integer"))
                .distinct()
                .toArray();
        columns = chosen.withLogScaled(Arrays.stream(positive)
                        .mapToObj(chosen.covariates()::get)
                        .toList())
                .withIntegers(
                        Arrays.stream(whole).mapToObj(chosen.covariates()::get).toList());
        identity = new RunIdentity(
                table,
                series == null ? preview : series.lastSteps(),
                keys,
                Preview.join(design, covariates),
                responses);
        asked.history().constants().forEach((name, value) -> {
            if (table.has(name)) {
                constants.put(table.column(name), value);
            }
        });
        if (choice == null && asked.design() == null) {
            warnOfUnusedDesign();
        }
    }

    private int claim(String name) {
        int column = table.column(name);
        if (!used.add(column)) {
            throw table.headerError(
                    "column " + Names.quote(name) + " is named twice in the options; it can have one use");
        }
        return column;
    }

    private int placeOfCovariate(String name, String option) {
        int column = table.column(name);
        return IntStream.range(0, covariates.length)
                .filter(j -> covariates[j] == column)
                .findFirst()
                .orElseThrow(
                        () -> table.headerError(option + " names " + Names.quote(name) + ", which is no covariate"));
    }

    private int[] claimDesign(@Nullable String names) {
        if (names == null) {
            return new int[0];
        }
        return Arrays.stream(table.has(names) ? new String[] {names} : names.split(",", -1))
                .mapToInt(name -> name.equalsIgnoreCase(RunColumns.FILE) && !table.has(name) ? FILE_NAME : claim(name))
                .toArray();
    }

    private RunKeys claimKeys(@Nullable String replication, Preview preview) {
        boolean none = RunColumns.NONE.equalsIgnoreCase(replication) && !table.has(RunColumns.NONE);
        int column = replication == null || none ? -1 : claim(replication);
        RunKeys found = none ? RunKeys.NONE : RunKeys.of(table.header(), used, column, preview);
        return summary == null ? found : found.withOnlyClocks();
    }

    private void warnOfUnusedDesign() {
        IntStream.range(0, table.header().size())
                .filter(j -> !used.contains(j) && table.header().get(j).equalsIgnoreCase("design"))
                .forEach(j -> table.warn("all rows count as one design; to fit one model for each, give --design "
                        + table.header().get(j)));
    }

    /** The columns that were asked for, with the covariates filled in. */
    RunColumns columns() {
        return columns;
    }

    List<String> provisionalCovariates() {
        return choice == null ? List.of() : choice.provisional();
    }

    /** Says whether any row had a run. */
    boolean read(RunCollector into) {
        int[] numbers = Preview.join(covariates, responses, summary == null ? new int[0] : summary.columns());
        Table.Cursor row = table.rows(new Roles(covariates, numbers, design.length == 0 ? -1 : design[0]));
        LastSteps steps =
                series == null ? null : new LastSteps(table, row, series, keys, design, covariates, responses);
        boolean any = false;
        while (steps == null ? row.next() : steps.next()) {
            any |= add(row, into);
        }
        if (!any && failed == 0) {
            throw table.fileError("there are no data rows");
        }
        if (choice != null) {
            choice.finish();
        }
        if (steps != null) {
            steps.report();
        }
        if (failed > 0) {
            table.warn("left out " + failed + (summary == null ? " run" : " row") + (failed == 1 ? "" : "s")
                    + " with no response, on " + table.describe(failedLines));
        }
        identity.report();
        levels.report(table);
        return any;
    }

    /** Says whether the row had any run. */
    private boolean add(Table.Cursor row, RunCollector into) {
        double[] runs = new double[responses.length];
        int found = 0;
        for (int k = 0; k < runs.length; k++) {
            runs[k] = codes.read(row, responses[k]);
            found += Double.isNaN(runs[k]) ? 0 : 1;
        }
        if (identity.isSummary(row.row(), runs[0])) {
            return false;
        }
        if (found < runs.length) {
            failed += runs.length - found;
            failedLines.add(row.line());
        }
        if (found == 0) {
            addFailure(row, into, runs);
            return false;
        }
        if (choice != null) {
            choice.check(row);
        }
        requireConstants(row);
        double[] x = point(row);
        DesignRuns target = into.design(row, designParts);
        if (summary != null) {
            summary.add(row, target, x, runs[0]);
        } else if (!identity.isCopy(row, Fingerprints.of(target.name(), x), runs, into.earlierRuns())) {
            levels.add(runs);
            target.add(x, runs, identity.replication(row.row()), row);
        }
        return true;
    }

    private double[] point(Table.Cursor row) {
        double[] x = row.numbers(covariates);
        for (int j : positive) {
            row.requirePositive(covariates[j], x[j]);
        }
        for (int j : whole) {
            if (x[j] != Math.rint(x[j])) {
                throw row.error(
                        covariates[j],
                        Names.quote(row.text(covariates[j])) + " is not a whole number, as --integer says it is");
            }
        }
        return x;
    }

    private void requireConstants(Table.Cursor row) {
        for (Map.Entry<Integer, Double> constant : constants.entrySet()) {
            if (row.number(constant.getKey()) != constant.getValue()) {
                throw row.error(
                        constant.getKey(),
                        "it was " + constant.getValue() + " in all of the model's runs, and so is no covariate; fit all"
                                + " the tables together");
            }
        }
    }

    /** A run that failed may have left its design or its point unwritten, and then tells nothing. */
    private void addFailure(Table.Cursor row, RunCollector into, double[] runs) {
        if (Arrays.stream(design).anyMatch(column -> row.text(column).isEmpty()) || row.isMissing(covariates[0])) {
            return;
        }
        DesignRuns target = into.design(row, designParts);
        double[] x;
        try {
            x = point(row);
        } catch (InputException e) {
            return;
        }
        if (summary == null) {
            target.add(x, runs, identity.replication(row.row()), row);
        } else {
            target.addFailure(x, summary.failedRuns(row));
        }
    }
}
