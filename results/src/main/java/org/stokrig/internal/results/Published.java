package org.stokrig.internal.results;

import java.util.List;
import java.util.Objects;

/**
 * A value from the paper of Li, Gao and Du (doi 10.1287/ijoc.2022.1263), as published.csv lists it.
 *
 * @param m for planning, the size of the pilot sample
 * @param measure {@code max_imse} or {@code ipfs}; for planning, a column of planning.csv
 * @param readFrom how a program read it from the authors' files: {@code vector} and {@code table} are exact,
 *     {@code raster} is good to about 3%, {@code raster-hidden} lay partly under another marker, and
 *     {@code assumed-axis} had an axis with one labelled tick
 */
public record Published(
        String problem,
        String sampling,
        int n,
        String procedure,
        String kernel,
        int m,
        String measure,
        double value,
        String readFrom) {
    /** The problem whose values come from a table. All the others are points of figures. */
    public static final String PLANNING = "planning";

    private static final String TABLE = "published.csv";
    private static final double SHARE = 0.25;
    private static final double STANDARD_ERRORS = 3;

    public static List<Published> all() {
        return RecordCsv.read(
                Published.class, Objects.requireNonNull(Published.class.getResourceAsStream(TABLE)), TABLE);
    }

    /** Whether a result lies within 25% of this value, or three of its own standard errors if it has one. */
    public boolean agrees(double ours, double standardError) {
        return isNear(ours) || Math.abs(ours - value) <= STANDARD_ERRORS * standardError;
    }

    /** Whether a result lies within 25% of this value. */
    public boolean isNear(double ours) {
        return isNear(ours, value);
    }

    public static boolean isNear(double ours, double published) {
        return Math.abs(ours - published) <= SHARE * Math.abs(published);
    }

    /** Whether this lies on the same curve over m as a row with these settings. Planning's two stages count as one. */
    public boolean isOnCurveOf(RowSettings row) {
        return row.problem().equals(problem)
                && row.kernel().equals(kernel)
                && row.sampling().equals(sampling)
                && row.n() == n
                && (row.procedure().equals(procedure) || problem.equals(PLANNING))
                && row.noise().equals(RowSettings.PAPER_NOISE);
    }

    public boolean isOf(RowSettings row) {
        return isOnCurveOf(row) && row.m() == m;
    }
}
