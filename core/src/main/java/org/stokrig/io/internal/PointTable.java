package org.stokrig.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The covariates in a table of points, found by name and read in batches. Other columns are ignored. */
public final class PointTable implements AutoCloseable {
    private final Table table;
    private final int[] columns;

    public PointTable(Table table, List<String> covariates) {
        this.table = table;
        this.columns = covariates.stream().mapToInt(table::column).toArray();
    }

    /** The next points, at most {@code most} of them; none at the end of the table. */
    public double[][] next(int most) {
        List<double[]> points = new ArrayList<>();
        while (points.size() < most && table.next()) {
            points.add(Arrays.stream(columns).mapToDouble(table::number).toArray());
        }
        return points.toArray(double[][]::new);
    }

    @Override
    public void close() {
        table.close();
    }
}
