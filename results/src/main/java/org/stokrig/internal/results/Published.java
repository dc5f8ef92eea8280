package org.stokrig.internal.results;

import java.util.List;
import java.util.Objects;

/**
 * A value from the paper of Li, Gao and Du (doi 10.1287/ijoc.2022.1263), as published.csv lists it.
 *
 * @param m for planning, the size of the pilot sample
 * @param measure {@code max_imse} or {@code ipfs}; for planning, a column of planning.csv
 */
public record Published(String problem, String kernel, String sampling, int m, int n, String measure, double value) {
    private static final String TABLE = "published.csv";
    private static final double SHARE = 0.25;
    private static final double STANDARD_ERRORS = 3;

    public static List<Published> all() {
        return RecordCsv.read(
                Published.class, Objects.requireNonNull(Published.class.getResourceAsStream(TABLE)), TABLE);
    }

    /** Whether a result lies within 25% of this value, or three of its own standard errors if it has one. */
    public boolean agrees(double ours, double standardError) {
        double gap = Math.abs(ours - value);
        return gap <= SHARE * Math.abs(value) || gap <= STANDARD_ERRORS * standardError;
    }

    /** Whether this lies on the same curve over m as a row with these settings. */
    public boolean isOnCurveOf(RowSettings row) {
        return row.problem().equals(problem)
                && row.kernel().equals(kernel)
                && row.sampling().equals(sampling)
                && row.n() == n
                && row.noise().equals(RowSettings.PAPER_NOISE);
    }

    public boolean isOf(RowSettings row) {
        return isOnCurveOf(row) && row.m() == m;
    }
}
