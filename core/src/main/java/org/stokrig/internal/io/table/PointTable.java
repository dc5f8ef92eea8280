package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stokrig.io.InputException;

/** The covariates in a table of points, found by name and read in batches. Other columns are ignored. */
public final class PointTable implements AutoCloseable {
    private final Table table;
    private final int[] columns;
    private final Table.Cursor cursor;
    private final boolean live;
    private boolean empty = true;

    /** A stream is never read beyond the points asked for, unless more has already arrived. */
    public PointTable(TableInput input, List<String> covariates) {
        this(input, covariates, input.isStream());
    }

    /** Reads a named pipe as a stream, since its writer may be waiting for answers. */
    public static PointTable live(TableInput input, List<String> covariates) {
        return new PointTable(input, covariates, /* live= */ true);
    }

    private PointTable(TableInput input, List<String> covariates, boolean live) {
        this.live = live;
        table = new Table(
                input,
                new RequiredColumns(covariates, live ? RequiredColumns.Kind.LIVE_POINTS : RequiredColumns.Kind.POINTS),
                new TableNotes());
        try {
            columns = covariates.stream().mapToInt(table::column).toArray();
            if (Arrays.stream(columns).distinct().count() < columns.length) {
                throw table.headerError("each of " + Names.list(covariates) + " needs a column of its own");
            }
        } catch (InputException e) {
            table.close();
            throw e;
        }
        cursor = table.rows(new Roles(columns, columns, -1));
    }

    /** The next points, at most {@code most} of them; none at the end of the table. */
    public double[][] next(int most) {
        List<double[]> points = new ArrayList<>();
        while (points.size() < most && cursor.next()) {
            points.add(cursor.numbers(columns));
        }
        empty &= points.isEmpty();
        if (empty && !live) {
            throw table.fileError("there are no data rows");
        }
        return points.toArray(double[][]::new);
    }

    /** Those of the next points that need not be waited for, at most {@code most} of them. */
    public double[][] arrived(int most) {
        List<double[]> points = new ArrayList<>();
        while (points.size() < most && cursor.nextIfArrived()) {
            points.add(cursor.numbers(columns));
        }
        return points.toArray(double[][]::new);
    }

    public TableNotes notes() {
        return table.notes();
    }

    @Override
    public void close() {
        table.close();
    }
}
