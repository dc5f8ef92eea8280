package org.stokrig.theory;

/**
 * The rate functions of Theorem 3 in {@linkplain org.stokrig.model the paper}. Up to a constant, they say how the IMSE,
 * the mean squared error averaged over the d covariates, falls with m points and n runs at each. They differ in how the
 * kernel's l-th eigenvalue falls with l. In all three, r ≥ 2 is the order of the eigenfunctions' moments in assumption
 * A.3.
 */
public final class Rates {
    private Rates() {}

    /** R^F, for kernels with finitely many eigenvalues, such as the polynomial ones. */
    public static double finiteRank(double m, double n, double r) {
        requireSizes(m, n, 1, r);
        return Math.max(1 / (m * n), Math.pow(m, -r / 2));
    }

    /** R^E, for eigenvalues that fall as exp(−c·l^(κ/d)), such as those of the squared exponential, for which κ = 1. */
    public static double exponential(double m, double n, int d, double kappa, double r) {
        requireSizes(m, n, d, r);
        Ranges.requirePositive("kappa", kappa);
        double log = Math.log(m * n);
        double dimension = Math.pow(log, d / kappa);
        return Math.max(dimension / (m * n), sampling(m, log, dimension, r));
    }

    /**
     * R^P, for eigenvalues that fall as l^(−2ν/d − 1), such as those of a radial Matérn kernel of smoothness ν. The
     * second term has m to the power r(2ν − d)/(2(2ν + d)), as the proof derives it; the theorem prints twice that.
     * Unless ν > d/2 that term grows with m, and the theorem says nothing.
     */
    public static double polynomial(double m, double n, int d, double nu, double r) {
        requireSizes(m, n, d, r);
        Ranges.requirePositive("nu", nu);
        double dimension = Math.pow(m * n, d / (2 * nu + d));
        return Math.max(dimension / (m * n), sampling(m, Math.log(m * n), dimension, r));
    }

    /** The order of the last term of Theorem 1, for an effective dimension of this order. */
    private static double sampling(double m, double log, double dimension, double r) {
        return Math.pow(log * dimension / Math.sqrt(m), r);
    }

    private static void requireSizes(double m, double n, int d, double r) {
        Ranges.requireAtLeast("m", m, 1);
        Ranges.requireAtLeast("n", n, 1);
        Ranges.requireAtLeast("d", d, 1);
        Ranges.requireAtLeast("r", r, 2);
    }
}
