package org.stokrig.internal.io.table;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Passes on the last step of each run of a time series. Runs in parallel mix their rows, so a run stays open until the
 * bounded memory is needed for newer ones.
 */
final class LastSteps {
    private final Table table;
    private final Table.Cursor cursor;
    private final int clock;
    private final int[] key;
    private final int[] design;
    private final int[] responses;
    private final Map<String, Integer> spellings = new HashMap<>();
    private final boolean hasAgents;
    private final boolean evident;
    private final Map<Long, Run> open = new LinkedHashMap<>(16, 0.75f, true);
    private final Fingerprints closed = new Fingerprints();
    private long weight;
    private long rows;
    private long runs;
    private double earliest = Double.POSITIVE_INFINITY;

    private static final class Run {
        final double start;
        double time;
        Row row;

        Run(Row row, double time) {
            this.row = row;
            this.start = time;
            this.time = time;
        }
    }

    LastSteps(
            Table table,
            Table.Cursor cursor,
            TimeSeries series,
            RunKeys keys,
            int[] design,
            int[] covariates,
            int[] responses) {
        this.table = table;
        this.cursor = cursor;
        this.clock = series.clock();
        this.key = Preview.join(keys.ids(), covariates);
        this.design = design;
        this.responses = responses;
        this.hasAgents = keys.agents().length > 0;
        this.evident = series.advances();
    }

    /** Moves the cursor to the last row of the next run, and says whether there is one. */
    boolean next() {
        Run finished = null;
        while (finished == null && weight < Limits.OPEN_RUN_CHARACTERS && cursor.next()) {
            rows++;
            finished = take(cursor.row());
        }
        if (finished == null && open.isEmpty()) {
            return false;
        }
        cursor.moveTo((finished == null ? closeEldest() : finished).row);
        runs++;
        return true;
    }

    /** Gives the run, if any, that this row shows to be over. */
    private @Nullable Run take(Row row) {
        double time = cursor.isMissing(clock) ? Double.NaN : cursor.number(clock);
        earliest = time < earliest ? time : earliest;
        Run fresh = new Run(row, time);
        if (open.isEmpty() && !hasAgents && !isSeries(fresh)) {
            return fresh;
        }
        long hash = Fingerprints.of(designOf(row), row, key);
        Run run = open.get(hash);
        if (run == null && time > earliest && closed.contains(hash)) {
            throw cursor.error(clock, "this run's earlier steps lie too far above; sort the rows by run");
        }
        if (run == null || !continues(run, row, time)) {
            open.put(hash, fresh);
            weight += row.weight() - (run == null ? 0 : run.row.weight());
            return run;
        }
        if (time > run.time) {
            weight += row.weight() - run.row.weight();
            run.row = row;
            run.time = time;
        }
        return null;
    }

    /** The same for all spellings of a design. */
    private long designOf(Row row) {
        if (spellings.size() > Limits.DESIGNS) {
            spellings.clear();
        }
        long hash = 0;
        for (int column : design) {
            hash = Fingerprints.mix(
                    hash,
                    spellings.computeIfAbsent(
                            row.cell(column), cell -> DesignNames.key(cell).hashCode()));
        }
        return hash;
    }

    private boolean continues(Run run, Row row, double time) {
        if (time != run.time) {
            return isSeries(run) && !Double.isNaN(time + run.time) && (hasAgents || time != run.start);
        }
        boolean same = Fingerprints.of(0, row, responses) == Fingerprints.of(0, run.row, responses);
        if (!same && (evident || hasAgents)) {
            throw RunIdentity.differsWithinRun(cursor, run.row, responses[0]);
        }
        return same && (evident || hasAgents);
    }

    /**
     * Where the first rows gave each run once, the step is its length, and only a row for step 0 or 1 has more to come.
     */
    private boolean isSeries(Run run) {
        return evident || run.start <= 1;
    }

    private Run closeEldest() {
        Iterator<Map.Entry<Long, Run>> entries = open.entrySet().iterator();
        Map.Entry<Long, Run> eldest = entries.next();
        if (isSeries(eldest.getValue())) {
            closed.add(eldest.getKey());
        }
        Run run = eldest.getValue();
        entries.remove();
        weight -= run.row.weight();
        return run;
    }

    void report() {
        if (runs < rows) {
            table.warn("the " + rows + " rows are " + runs + " runs, each counted by its last step under "
                    + Names.quote(table.header().get(clock)) + " (--replication none makes each row a run)");
        }
    }
}
