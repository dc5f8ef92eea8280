package org.stokrig.internal.io.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.numeric.LogScale;
import org.stokrig.model.Observations;

/** The runs of one design as they are read, with what their means and variances would no longer show. */
final class DesignRuns {
    private final String name;
    private final Place first;
    private final LineList lines = new LineList();
    private final Observations.Builder builder;
    private final Map<Long, LostPoint> failures = new LinkedHashMap<>();
    private final ReplicationGrid grid = new ReplicationGrid();
    private final Extremes highest = Extremes.highest();
    private final Extremes lowest = Extremes.lowest();
    private final HeldRuns held;
    private final String heldName;
    private boolean hadHeldRuns;
    private long rows;
    private @Nullable Observations built;

    DesignRuns(String name, LogScale scale, Place first, HeldRuns held) {
        this.held = held;
        this.heldName = held.spelling(name);
        this.name = name;
        this.first = first;
        this.builder = scale.builder();
    }

    String name() {
        return name;
    }

    /** The number of rows that had a response. */
    long rows() {
        return rows;
    }

    /** The table in which the design first appears. */
    String table() {
        return first.table();
    }

    /** Its rows in that table, as in "lines 2, 3". */
    String lines() {
        return lines.describe(first.unit());
    }

    /** Takes the runs of a row, with NaN for each that failed. */
    void add(double[] x, double[] runs, long replication, Table.Cursor row) {
        long point = Fingerprints.of(x);
        boolean any = false;
        for (int k = 0; k < runs.length; k++) {
            grid.add(point, replication == ReplicationGrid.IN_ORDER ? replication : replication + k, runs[k]);
            if (Double.isNaN(runs[k])) {
                addFailure(x, 1);
            } else if (admit(x, runs[k], Double.NaN, 1)) {
                builder.add(x, runs[k]);
                highest.add(runs[k], x, row);
                lowest.add(runs[k], x, row);
                any = true;
            }
        }
        if (any) {
            count(row);
        }
    }

    /** Takes a row that sums up several runs. The variance of a single run may be NaN. */
    void addSummary(double[] x, double mean, double variance, int runs, Table.Cursor row) {
        if (admit(x, mean, variance, runs)) {
            addSummary(builder, x, mean, variance, runs);
            highest.add(mean, x, row);
            lowest.add(mean, x, row);
            count(row);
        }
    }

    static void addSummary(Observations.Builder builder, double[] x, double mean, double variance, int runs) {
        if (Double.isNaN(variance)) {
            builder.add(x, mean);
        } else {
            builder.addSummary(x, mean, variance, runs);
        }
    }

    private boolean admit(double[] x, double mean, double variance, int runs) {
        boolean isNew = held.admit(Fingerprints.of(heldName, x), mean, variance, runs);
        hadHeldRuns |= !isNew;
        return isNew;
    }

    /** Whether any run was left out because the model holds it. */
    boolean hadHeldRuns() {
        return hadHeldRuns;
    }

    void addFailure(double[] x, long runs) {
        failures.merge(
                Fingerprints.of(x),
                new LostPoint(Arrays.stream(x).boxed().toList(), runs),
                (earlier, more) -> new LostPoint(earlier.point(), earlier.runs() + more.runs()));
    }

    private void count(Table.Cursor row) {
        rows++;
        if (row.tableName().equals(first.table())) {
            lines.add(row.line());
        }
    }

    /** Takes over the runs of another spelling of this design. */
    void absorb(DesignRuns other) {
        Observations runs = other.observations();
        IntStream.range(0, runs.size())
                .forEach(i -> addSummary(builder, runs.point(i), runs.mean(i), runs.variance(i), runs.count(i)));
        other.failures.values().forEach(lost -> addFailure(lost.coordinates(), lost.runs()));
        built = null;
    }

    /** Once all rows are read, and at least one had a response. */
    Observations observations() {
        if (built == null) {
            built = builder.build();
        }
        return built;
    }

    List<LostPoint> lostPoints() {
        for (int i = 0; rows > 0 && !failures.isEmpty() && i < observations().size(); i++) {
            failures.remove(Fingerprints.of(observations().point(i)));
        }
        return List.copyOf(failures.values());
    }

    Optional<SharedError> sharedError() {
        return grid.sharedError((double) observations().runs() / observations().size());
    }

    /** The responses that look like codes for failure. */
    List<Extremes.Value> codes() {
        return Stream.of(lowest, highest).flatMap(end -> end.code().stream()).toList();
    }

    List<Extremes.Value> wildRuns() {
        return Stream.concat(
                        lowest.wild(highest, observations()).stream(), highest.wild(lowest, observations()).stream())
                .toList();
    }
}
