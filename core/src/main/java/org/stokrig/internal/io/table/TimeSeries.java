package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The column by which a table has a row for each step of a run.
 *
 * @param runs the first rows, by run
 */
record TimeSeries(int clock, List<List<Row>> runs) {
    /** A covariate may count 1, 2, 3, but seldom this far within one replication. */
    private static final int FEWEST_STEPS = 5;

    /**
     * Looks for one in the first rows.
     *
     * @param point the columns of the design, and of the covariates if they are named
     * @param named whether they are, so that the clock cannot be meant as one
     */
    static Optional<TimeSeries> find(
            List<String> header, Preview preview, RunKeys keys, int[] point, int[] responses, boolean named) {
        for (int clock : keys.clocks()) {
            Preview timed = preview.where(row -> NumberText.isNumber(row.cell(clock)));
            int[] key = Preview.join(keys.ids(), point);
            TimeSeries series = new TimeSeries(clock, split(timed, key, clock, keys));
            boolean sure = ColumnKind.of(header.get(clock)) == ColumnKind.STEP;
            // With a number of its own, a run has one value of each covariate, so what changes within it is none.
            boolean numbered = keys.runs().length > 0
                    && timed.determines(Preview.join(key, keys.agents(), new int[] {clock}), responses);
            if ((isWrittenByEachStep(header, clock, keys)
                            && (header.get(clock).equals("[step]")
                                    || timed.distinct(clock) == 1
                                    || !timed.isPlanned(clock)))
                    || (series.advances() && (sure || named || numbered) && series.isEvident(numbered, sure))) {
                return Optional.of(series);
            }
        }
        return Optional.empty();
    }

    /** BehaviorSpace and Mesa always give the run and the step, even where a run has only one row. */
    private static boolean isWrittenByEachStep(List<String> header, int clock, RunKeys keys) {
        return ColumnKind.of(header.get(clock)) == ColumnKind.STEP
                && Arrays.stream(keys.runs())
                        .mapToObj(j -> Names.fold(header.get(j)))
                        .anyMatch(List.of("runnumber", "runid")::contains);
    }

    /** Numbers of runs may be used again, and a run that goes back to its first step is then another. */
    private static List<List<Row>> split(Preview preview, int[] key, int clock, RunKeys keys) {
        List<List<Row>> runs = new ArrayList<>();
        Map<Long, List<Row>> open = new HashMap<>();
        for (Row row : preview.rows()) {
            long hash = Fingerprints.of(0, row, key);
            List<Row> run = open.get(hash);
            if (run == null
                    || (keys.agents().length == 0
                            && time(row, clock) == time(run.get(0), clock)
                            && time(row, clock) < time(run.get(run.size() - 1), clock))) {
                run = new ArrayList<>();
                runs.add(run);
                open.put(hash, run);
            }
            run.add(row);
        }
        return runs;
    }

    static double time(Row row, int clock) {
        return NumberText.parseEither(row.cell(clock));
    }

    /** Whether some run has several steps. */
    boolean advances() {
        return mostSteps() > 1;
    }

    private long mostSteps() {
        return runs.stream()
                .mapToLong(run -> run.stream()
                        .mapToDouble(row -> time(row, clock))
                        .distinct()
                        .count())
                .max()
                .orElse(0);
    }

    /** Tells a run's clock from an output that is a time, and from the computer's clock, which never starts again. */
    private boolean isEvident(boolean numbered, boolean sure) {
        double[] starts = runs.stream()
                .mapToDouble(run -> time(run.get(0), clock))
                .distinct()
                .toArray();
        boolean ordered = runs.stream().allMatch(run -> {
            double[] times = run.stream().mapToDouble(row -> time(row, clock)).toArray();
            return Arrays.equals(times, Arrays.stream(times).sorted().toArray());
        });
        if (numbered && sure) {
            return true;
        }
        boolean enough = mostSteps() >= (numbered ? 3 : FEWEST_STEPS) || (starts.length == 1 && starts[0] == 0);
        return ordered && enough && (numbered || (starts.length == 1 && (runs.size() > 1 || sure)));
    }

    boolean variesWithinRuns(int column) {
        return runs.stream().anyMatch(run -> new Preview(run).distinct(column) > 1);
    }

    Preview lastSteps() {
        return new Preview(runs.stream().map(run -> run.get(run.size() - 1)).toList());
    }
}
