package org.stokrig.internal.solver;

/**
 * How good an approximate solver must be, and how large it may grow.
 *
 * @param tolerance the most that {@link Posterior#approximationError} may be
 * @param insists whether a fit is refused if it misses the tolerance
 */
public record Accuracy(double tolerance, int mostRank, boolean insists) {
    /** Keeps the integrated MSE within 1% of the exact one. */
    public static final Accuracy OF_RESPONSE = new Accuracy(0.02, Integer.MAX_VALUE, true);

    /** A noise variance need not be known closely, and a rough one should not stop or slow the fit. */
    public static final Accuracy OF_NOISE = new Accuracy(0.25, 512, false);

    /**
     * For the weights of a link, which may come from a kernel that few points chose and that is rougher than the last.
     */
    public static final Accuracy ROUGH = new Accuracy(1, 256, false);

    /** This accuracy as far as a rank allows, where missing it is no reason to refuse. */
    public Accuracy atBestRank(int rank) {
        return new Accuracy(tolerance, Math.min(mostRank, rank), false);
    }

    public Accuracy upToRank(int rank) {
        return new Accuracy(tolerance, Math.min(mostRank, rank), insists);
    }
}
