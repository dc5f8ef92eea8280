package org.stokrig.internal.io.table;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.numeric.Moments;
import org.stokrig.io.InputException;

/**
 * Tells which run and which replication a row belongs to, by the columns that number them. A column's name only makes
 * it a candidate: it must also tell apart the different responses at each point in the first rows.
 */
final class RunIdentity {
    private static final int[] NONE = {};

    private final Table table;
    private final RunKeys keys;
    private final int[] responses;
    private final int[] point;
    private final int[] run;
    private final int[] replication;
    private final int[] counters;
    private final boolean seeded;
    private final LineList copies = new LineList();
    private final LineList summaries = new LineList();
    private long copied;
    private long lastRun;
    private long lastValues;
    private @Nullable Row lastRow;

    /** The runs in the rows just above, which are of one point. */
    private Moments block = new Moments();

    private long blockPoint;

    /** @param point the columns of the design and the covariates */
    RunIdentity(Table table, Preview first, RunKeys keys, int[] point, int[] responses) {
        this.table = table;
        this.keys = keys;
        this.responses = responses;
        this.point = point;
        counters = Preview.join(keys.replications(), keys.runs());
        Preview preview = first.where(row -> NumberText.isValue(row.cell(responses[0])) && !lacksNumber(row));
        boolean varies = preview.distinct(responses) > 1;
        seeded = varies && identifies(preview, keys.seeds(), point);
        boolean numbered = identifies(preview, keys.ids(), point);
        run = seeded ? keys.seeds() : (varies && numbered) || keys.agents().length > 0 ? keys.ids() : NONE;
        replication = Stream.concat(keys.eachId(), Stream.of(keys.ids()))
                .filter(columns -> identifies(preview, columns, point) && recurs(preview, columns, point))
                .findFirst()
                .orElse(NONE);
        if (!numbered
                && keys.agents().length == 0
                && !preview.determines(point, counters)
                && preview.shareRepeating(Preview.join(point, counters)) > 0.4) {
            table.warn(
                    "rows with the same point and " + names(counters) + " differ in their response, and each counts"
                            + " as a run; if they are parts of one run, reduce them to one row (--replication none confirms it)");
        }
    }

    private boolean identifies(Preview preview, int[] columns, int[] point) {
        return columns.length > 0 && preview.determines(Preview.join(point, columns), responses);
    }

    /** Whether the columns have several values, which come again at other points. */
    private static boolean recurs(Preview preview, int[] columns, int[] point) {
        int values = preview.distinct(columns);
        return values > 1 && values < preview.distinct(Preview.join(columns, point));
    }

    static InputException differsWithinRun(Table.Cursor row, Row earlier, int response) {
        return row.error(
                response,
                Names.quote(row.text(response)) + " differs from " + Names.quote(earlier.cell(response)) + " on "
                        + row.place().unit() + " "
                        + earlier.line() + " of the same run, so it is no result of a whole run; reduce each run to one"
                        + " value, or give --replication none to count each row as a run");
    }

    long replication(Row row) {
        return replication.length == 0 ? ReplicationGrid.IN_ORDER : Fingerprints.of(0, row, replication);
    }

    private boolean lacksNumber(Row row) {
        for (int column : counters) {
            if (row.cell(column).isEmpty() || NonDataRows.isTotalsLabel(row.cell(column))) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether the row has, in place of its replication's number, a word such as "Mean", or nothing and the mean of
     * those above.
     */
    boolean isSummary(Row row, double response) {
        if (!lacksNumber(row)) {
            return false;
        }
        boolean labelled = Arrays.stream(counters).anyMatch(column -> NonDataRows.isTotalsLabel(row.cell(column)))
                || (NonDataRows.isTotalsLabel(row.label())
                        && Arrays.stream(point)
                                .anyMatch(column -> row.cell(column).isEmpty()));
        double rounding = Math.max(NumberText.lastDigit(row.cell(responses[0])), 1e-12 * Math.abs(response));
        if (!labelled && !(block.count() > 0 && Math.abs(response - block.mean()) <= rounding)) {
            return false;
        }
        summaries.add(row.line());
        block = new Moments();
        return true;
    }

    /**
     * Says whether an earlier row had this run. Numbers of runs start again in each batch, and counts tie by chance, so
     * a whole number makes a copy only under the same seed, or right below its original.
     *
     * @param place a hash of the design and the covariates
     */
    boolean isCopy(Table.Cursor cursor, long place, double[] values, Fingerprints earlier) {
        Row row = cursor.row();
        boolean copy = false;
        if (run.length > 0 && !NumberText.isMissing(row.cell(run[0])) && !Double.isNaN(values[0])) {
            long identity = Fingerprints.of(place, row, run);
            long hash = Fingerprints.of(values);
            boolean below = identity == lastRun;
            if (below && lastRow != null && hash != lastValues && keys.agents().length > 0) {
                throw differsWithinRun(cursor, lastRow, responses[0]);
            }
            boolean telling = seeded || keys.agents().length > 0 || values[0] != Math.rint(values[0]);
            copy = telling
                    ? !earlier.add(Fingerprints.mix(identity, hash))
                    : below && hash == lastValues && keys.runs().length > 0;
            lastRun = identity;
            lastValues = hash;
            lastRow = row;
        }
        if (copy) {
            copied++;
            copies.add(row.line());
        } else if (counters.length > 0 && !lacksNumber(row) && !Double.isNaN(values[0])) {
            block = place == blockPoint ? block : new Moments();
            blockPoint = place;
            block.add(values[0], 0, 1);
        }
        return copy;
    }

    private String names(int[] columns) {
        return Names.list(Arrays.stream(columns).mapToObj(table.header()::get).toList());
    }

    void report() {
        if (!summaries.isEmpty()) {
            table.warn("left out " + table.describe(summaries) + ", with no number under " + names(counters)
                    + ": they sum up the runs above them (--replication none keeps them)");
        }
        if (copied > 0) {
            table.warn("left out " + copied + (copied == 1 ? " row that repeats" : " rows that repeat")
                    + " an earlier row's point, response and " + names(run) + ", on " + table.describe(copies)
                    + ": copies of a run count once"
                    + (seeded && keys.agents().length == 0 ? ", so give each replication its own seed" : "")
                    + " (--replication none keeps them)");
        }
    }
}
