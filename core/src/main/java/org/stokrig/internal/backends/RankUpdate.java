package org.stokrig.internal.backends;

import org.stokrig.linalg.Backend;

/** BLAS's {@code dsyrk}: the one fast routine that a low-rank solver needs beyond those of a Cholesky factor. */
public interface RankUpdate {
    /** The routine that suits {@code backend}. */
    static RankUpdate of(Backend backend) {
        return backend instanceof BuiltInBackend builtIn ? builtIn.rankUpdate() : ScalarRankUpdate.INSTANCE;
    }

    /**
     * Adds PPᵀ to the lower triangle of {@code gram}. Both matrices lie row after row. Entries above the diagonal may
     * change too.
     *
     * @param panel P, with {@code order} rows of {@code depth} entries
     */
    void addGram(double[] panel, int order, int depth, double[] gram, int threads);
}
