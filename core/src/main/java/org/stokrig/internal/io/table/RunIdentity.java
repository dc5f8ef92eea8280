package org.stokrig.internal.io.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells which run and which replication a row belongs to, by the columns that number them. A column's name only makes
 * it a candidate: it must also tell apart the different responses at each point in the first rows.
 */
final class RunIdentity {
    private final Table table;
    private final List<Row> preview;
    private final int[] point;
    private final int[] responses;
    private final int[] run;
    private final int[] replication;
    private final boolean seeded;
    private final LineList copies = new LineList();
    private long copied;

    /** @param point the columns of the design and the covariates */
    RunIdentity(Table table, List<Row> preview, int[] point, int[] responses, int[] unused) {
        this.table = table;
        this.preview = preview;
        this.point = point;
        this.responses = responses;
        int[] seeds = ofKind(unused, ColumnKind.SEED);
        int[] replications = ofKind(unused, ColumnKind.REPLICATION);
        int[] runs = ofKind(unused, ColumnKind.RUN);
        seeded = identifies(seeds);
        int[] all = Stream.of(seeds, replications, runs)
                .flatMapToInt(Arrays::stream)
                .toArray();
        run = seeded ? seeds : identifies(all) ? all : new int[0];
        replication = Stream.of(seeds, replications, runs)
                .filter(columns -> identifies(columns) && recurs(columns))
                .findFirst()
                .orElse(new int[0]);
    }

    private int[] ofKind(int[] columns, ColumnKind kind) {
        return Arrays.stream(columns)
                .filter(j -> ColumnKind.of(table.header().get(j)) == kind)
                .toArray();
    }

    /** Whether rows that agree in these columns and the point always agree in the response, which does vary. */
    private boolean identifies(int[] columns) {
        Map<Long, Long> seen = new HashMap<>();
        for (Row row : preview) {
            long response = Fingerprints.of(0, row, responses);
            if (seen.computeIfAbsent(Fingerprints.of(Fingerprints.of(0, row, point), row, columns), unused -> response)
                    != response) {
                return false;
            }
        }
        return columns.length > 0 && distinct(responses) > 1;
    }

    /** Whether the columns have several values, which come again at other points. */
    private boolean recurs(int[] columns) {
        long values = distinct(columns);
        return values > 1
                && values
                        < distinct(IntStream.concat(Arrays.stream(columns), Arrays.stream(point))
                                .toArray());
    }

    private long distinct(int[] columns) {
        return preview.stream()
                .mapToLong(row -> Fingerprints.of(0, row, columns))
                .distinct()
                .count();
    }

    long replication(Row row) {
        return replication.length == 0 ? ReplicationGrid.IN_ORDER : Fingerprints.of(0, row, replication);
    }

    /**
     * Says whether an earlier row had this run. Numbers of runs start again in each batch, and counts tie by chance, so
     * without a seed only a response with a fraction makes a copy.
     */
    boolean isCopy(Row row, double[] values, Fingerprints earlier) {
        if (run.length == 0
                || NumberText.isMissing(row.cell(run[0]))
                || Double.isNaN(values[0])
                || (!seeded && values[0] == Math.rint(values[0]))) {
            return false;
        }
        if (earlier.add(Fingerprints.of(Fingerprints.of(Fingerprints.of(values), row, point), row, run))) {
            return false;
        }
        copied++;
        copies.add(row.line());
        return true;
    }

    void report() {
        if (copied > 0) {
            table.warn("left out " + copied + (copied == 1 ? " row that repeats" : " rows that repeat")
                    + " an earlier row's point, response and "
                    + Names.list(
                            Arrays.stream(run).mapToObj(table.header()::get).toList()) + ", on "
                    + table.describe(copies) + ": copies of a run count once"
                    + (seeded ? ", so give each replication its own seed" : ""));
        }
    }
}
