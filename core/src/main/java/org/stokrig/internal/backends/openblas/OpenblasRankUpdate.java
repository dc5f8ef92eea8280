package org.stokrig.internal.backends.openblas;

import org.bytedeco.openblas.global.openblas_full;
import org.stokrig.internal.backends.RankUpdate;

/** {@link RankUpdate} by {@code dsyrk}. The arrays are copied, which is little beside the product. */
final class OpenblasRankUpdate implements RankUpdate {
    @Override
    public void addGram(double[] panel, int order, int depth, double[] gram, int threads) {
        Openblas.withThreads(threads, () -> {
            int layout = openblas_full.CblasRowMajor;
            int triangle = openblas_full.CblasLower;
            openblas_full.cblas_dsyrk(
                    layout, triangle, openblas_full.CblasNoTrans, order, depth, 1, panel, depth, 1, gram, order);
            return 0;
        });
    }
}
