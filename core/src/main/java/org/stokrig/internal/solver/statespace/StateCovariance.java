package org.stokrig.internal.solver.statespace;

/**
 * The covariance LDLᵀ of a state: the state is its mean plus L times three independent parts, whose variances are D.
 * Mutable, and for one thread.
 *
 * <p>No step subtracts one variance from another, so none turns negative or drowns however close the points or long the
 * length scale. A run observes the first part alone, which only scales D₀. A transition is Thornton's weighted
 * Gram–Schmidt on the rows of [TL, L of the noise].
 */
final class StateCovariance {
    /** The old state's three parts, and the noise's three. */
    private static final int SOURCES = 6;

    double l10;
    double l20;
    double l21;
    double d0;
    double d1;
    double d2;

    /** Each new part as a combination of the sources, and the sources' variances. */
    private final double[] part0 = new double[SOURCES];

    private final double[] part1 = new double[SOURCES];
    private final double[] part2 = new double[SOURCES];
    private final double[] variances = new double[SOURCES];

    void clear() {
        d0 = 0;
        d1 = 0;
        d2 = 0;
    }

    /** Conditions on the process plus an error of this variance. */
    void observe(double error) {
        d0 *= error / (d0 + error);
    }

    void advance(Transition step) {
        double e = step.decay;
        double eu = e * step.u;
        double euu = 0.5 * eu * step.u;
        set(variances, d0, d1, d2, step.d0, step.d1, step.d2);
        set(part0, e + eu * l10 + euu * l20, eu + euu * l21, euu, 1, 0, 0);
        set(part1, e * l10 + eu * l20, e + eu * l21, eu, step.l10, 1, 0);
        set(part2, e * l20, e * l21, e, step.l20, step.l21, 1);
        d0 = covariance(part0, part0);
        double first = Transition.reciprocal(d0);
        l10 = covariance(part1, part0) * first;
        l20 = covariance(part2, part0) * first;
        subtract(part1, l10, part0);
        subtract(part2, l20, part0);
        d1 = covariance(part1, part1);
        l21 = covariance(part2, part1) * Transition.reciprocal(d1);
        subtract(part2, l21, part1);
        d2 = covariance(part2, part2);
    }

    /**
     * Regresses one part of the state before the last {@link #advance} on the three parts after it.
     *
     * @param gains takes the three coefficients
     * @param rest takes what they leave unexplained, for {@link #covariance}
     */
    void regress(int oldPart, double[] gains, double[] rest) {
        // One after another, since the parts are uncorrelated only up to rounding.
        gains[0] = variances[oldPart] * part0[oldPart] * Transition.reciprocal(d0);
        for (int k = 0; k < SOURCES; k++) {
            rest[k] = -gains[0] * part0[k];
        }
        rest[oldPart] += 1;
        gains[1] = covariance(rest, part1) * Transition.reciprocal(d1);
        subtract(rest, gains[1], part1);
        gains[2] = covariance(rest, part2) * Transition.reciprocal(d2);
        subtract(rest, gains[2], part2);
    }

    static double[] newCombination() {
        return new double[SOURCES];
    }

    /** The covariance of two combinations of the last transition's sources. */
    double covariance(double[] a, double[] b) {
        double[] w = variances;
        return (w[5] * a[5] * b[5] + w[4] * a[4] * b[4])
                + (w[3] * a[3] * b[3] + w[2] * a[2] * b[2])
                + (w[1] * a[1] * b[1] + w[0] * a[0] * b[0]);
    }

    private static void subtract(double[] target, double multiple, double[] source) {
        for (int k = 0; k < SOURCES; k++) {
            target[k] -= multiple * source[k];
        }
    }

    private static void set(double[] row, double a, double b, double c, double d, double e, double f) {
        row[5] = f;
        row[4] = e;
        row[3] = d;
        row[2] = c;
        row[1] = b;
        row[0] = a;
    }
}
