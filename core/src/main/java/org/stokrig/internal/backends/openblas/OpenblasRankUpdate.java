package org.stokrig.internal.backends.openblas;

import static org.bytedeco.openblas.global.openblas_full.CblasLower;
import static org.bytedeco.openblas.global.openblas_full.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_full.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_full.CblasTrans;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas_full;
import org.stokrig.internal.backends.RankUpdate;
import org.stokrig.internal.numeric.Parallel;

/** {@link RankUpdate} by {@code dsyrk} and {@code dgemm}, on bands of rows. Copies are little beside the product. */
final class OpenblasRankUpdate implements RankUpdate {
    private static final int BAND = 192;

    @Override
    public void addGram(double[] panel, int order, int depth, double[] gram, int threads) {
        int bands = (order + BAND - 1) / BAND;
        Openblas.enter();
        // Row after row, each row of the panel is a column of this matrix.
        try (NativeMatrix rows = new NativeMatrix(depth, order)) {
            rows.at(0, 0).put(panel, 0, order * depth);
            // The longest rows first, so that the threads finish together.
            Parallel.forEach(threads, bands, task -> addBand(rows, (bands - 1 - task) * BAND, gram, order));
        } finally {
            Openblas.leave();
        }
    }

    private static void addBand(NativeMatrix panel, int first, double[] gram, int order) {
        int rows = Math.min(BAND, order - first);
        int depth = panel.stride();
        try (NativeMatrix band = new NativeMatrix(order, rows)) {
            DoublePointer own = panel.at(0, first);
            DoublePointer sums = band.at(0, 0);
            sums.put(gram, first * order, rows * order);
            if (first > 0) {
                openblas_full.cblas_dgemm(
                        CblasRowMajor,
                        CblasNoTrans,
                        CblasTrans,
                        rows,
                        first,
                        depth,
                        1,
                        own,
                        depth,
                        panel.at(0, 0),
                        depth,
                        1,
                        sums,
                        order);
            }
            openblas_full.cblas_dsyrk(
                    CblasRowMajor, CblasLower, CblasNoTrans, rows, depth, 1, own, depth, 1, band.at(first, 0), order);
            sums.get(gram, first * order, rows * order);
        }
    }
}
