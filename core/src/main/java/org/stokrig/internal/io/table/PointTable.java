package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.stokrig.io.InputException;

/** The covariates in a table of points, found by name and read in batches. Other columns are ignored. */
public final class PointTable implements AutoCloseable {
    private final Table table;
    private final int[] columns;
    private final double[] defaults;
    private final int[] positive;
    private final Table.Cursor cursor;
    private final boolean live;
    private final boolean tolerant;
    private boolean empty = true;
    private @Nullable String badLine;

    /** A stream is never read beyond the points asked for, unless more has already arrived. */
    public PointTable(TableInput input, PointColumns covariates) {
        this(input, covariates, input.isStream());
    }

    /** Reads a named pipe as a stream, since its writer may be waiting for answers. */
    public static PointTable live(TableInput input, PointColumns covariates) {
        return new PointTable(input, covariates, /* live= */ true);
    }

    private PointTable(TableInput input, PointColumns wanted, boolean live) {
        List<String> covariates = wanted.covariates();
        Map<String, Double> constants = wanted.constants();
        Set<String> optional = constants.size() < covariates.size() ? constants.keySet() : Set.of();
        this.live = live;
        this.tolerant = wanted.tolerant();
        table = new Table(
                input,
                new RequiredColumns(
                        covariates,
                        optional,
                        live ? RequiredColumns.Kind.LIVE_POINTS : RequiredColumns.Kind.POINTS,
                        tolerant),
                new TableNotes());
        defaults = covariates.stream()
                .mapToDouble(name -> constants.getOrDefault(name, Double.NaN))
                .toArray();
        positive = wanted.logScaled().stream().mapToInt(covariates::indexOf).toArray();
        int[] present;
        try {
            columns = covariates.stream()
                    .mapToInt(name -> optional.contains(name) && !table.has(name) ? -1 : table.column(name))
                    .toArray();
            present = Arrays.stream(columns).filter(column -> column >= 0).toArray();
            if (Arrays.stream(present).distinct().count() < present.length) {
                throw table.headerError("each of " + Names.list(covariates) + " needs a column of its own");
            }
        } catch (InputException e) {
            table.close();
            throw e;
        }
        cursor = table.rows(new Roles(present, present, -1));
    }

    /**
     * The next points, at most {@code most} of them; none at the end of the table, or at a {@link #takeBadLine bad
     * line}.
     */
    public double[][] next(int most) {
        double[][] points = read(most, /* mayWait= */ true);
        if (empty && !live) {
            throw table.fileError("there are no data rows");
        }
        return points;
    }

    /** Those of the next points that need not be waited for, at most {@code most} of them. */
    public double[][] arrived(int most) {
        return read(most, /* mayWait= */ false);
    }

    /** In a tolerant table, what is wrong with the line at which reading has stopped. Reading then goes on. */
    public Optional<String> takeBadLine() {
        Optional<String> problem = Optional.ofNullable(badLine);
        badLine = null;
        return problem;
    }

    private double[][] read(int most, boolean mayWait) {
        List<double[]> points = new ArrayList<>();
        while (points.size() < most && badLine == null && cursor.advance(mayWait)) {
            empty = false;
            try {
                cursor.requireWhole();
                points.add(point());
            } catch (InputException e) {
                if (!tolerant) {
                    throw e;
                }
                badLine = e.getMessage();
            }
        }
        return points.toArray(double[][]::new);
    }

    private double[] point() {
        double[] point = new double[columns.length];
        Arrays.setAll(point, j -> columns[j] < 0 ? defaults[j] : cursor.number(columns[j]));
        for (int j : positive) {
            cursor.requirePositive(columns[j], point[j]);
        }
        return point;
    }

    public TableNotes notes() {
        return table.notes();
    }

    @Override
    public void close() {
        table.close();
    }
}
