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

    /**
     * The three new parts are the rows a, b and c over the sources. It is written out, with the zeros and ones of the
     * noise's L left out, as most of a search is spent here before the JVM has optimised it.
     */
    void advance(Transition step) {
        double e = step.decay;
        double eu = e * step.u;
        double euu = 0.5 * eu * step.u;
        double w0 = d0;
        double w1 = d1;
        double w2 = d2;
        double w3 = step.d0;
        double w4 = step.d1;
        double a0 = e + eu * l10 + euu * l20;
        double a1 = eu + euu * l21;
        double a2 = euu;
        double b0 = e * l10 + eu * l20;
        double b1 = e + eu * l21;
        double b2 = eu;
        double b3 = step.l10;
        double c0 = e * l20;
        double c1 = e * l21;
        double c2 = e;
        double c3 = step.l20;
        double c4 = step.l21;
        d0 = (w3 + w2 * a2 * a2) + (w1 * a1 * a1 + w0 * a0 * a0);
        double first = Transition.reciprocal(d0);
        l10 = ((w3 * b3 + w2 * b2 * a2) + (w1 * b1 * a1 + w0 * b0 * a0)) * first;
        l20 = ((w3 * c3 + w2 * c2 * a2) + (w1 * c1 * a1 + w0 * c0 * a0)) * first;
        b0 -= l10 * a0;
        b1 -= l10 * a1;
        b2 -= l10 * a2;
        b3 -= l10;
        c0 -= l20 * a0;
        c1 -= l20 * a1;
        c2 -= l20 * a2;
        c3 -= l20;
        d1 = w4 + (w3 * b3 * b3 + w2 * b2 * b2) + (w1 * b1 * b1 + w0 * b0 * b0);
        l21 = (w4 * c4 + (w3 * c3 * b3 + w2 * c2 * b2) + (w1 * c1 * b1 + w0 * c0 * b0)) * Transition.reciprocal(d1);
        c0 -= l21 * b0;
        c1 -= l21 * b1;
        c2 -= l21 * b2;
        c3 -= l21 * b3;
        c4 -= l21;
        d2 = (step.d2 + w4 * c4 * c4) + (w3 * c3 * c3 + w2 * c2 * c2) + (w1 * c1 * c1 + w0 * c0 * c0);
        set(variances, w0, w1, w2, w3, w4, step.d2);
        set(part0, a0, a1, a2, 1, 0, 0);
        set(part1, b0, b1, b2, b3, 1, 0);
        set(part2, c0, c1, c2, c3, c4, 1);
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
