package org.stokrig.internal.solver.woodbury;

import java.util.List;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.Scratch;

/**
 * A pass over many points, a tile of features at a time. The tiles are shared out in fixed spans, so sums over them do
 * not depend on the number of threads.
 *
 * @param width the most points in a tile
 */
record Tiles(int rank, int width, int threads) {
    private static final int SPAN_POINTS = 768;
    private static final Scratch TILE = new Scratch();

    interface Action {
        /** Works on {@code count} points, with room for their features in {@code tile}, and adds to {@code sums}. */
        void accept(int first, int count, double[] tile, double[] sums);
    }

    /** Runs the action on the points from {@code start} up to {@code end}, and returns its {@code terms} sums. */
    double[] sum(int start, int end, int terms, Action action) {
        int span = width * Math.max(1, Math.min(SPAN_POINTS, (end - start) / 8) / width);
        List<double[]> parts = Parallel.map(threads, (end - start + span - 1) / span, index -> {
            double[] sums = new double[terms];
            double[] tile = TILE.atLeast(rank * Math.min(width, end - start));
            int from = start + index * span;
            for (int first = from; first < Math.min(end, from + span); first += width) {
                action.accept(first, Math.min(width, end - first), tile, sums);
            }
            return sums;
        });
        double[] total = new double[terms];
        for (double[] part : parts) {
            for (int k = 0; k < terms; k++) {
                total[k] += part[k];
            }
        }
        return total;
    }

    void forEach(int start, int end, Action action) {
        sum(start, end, 0, action);
    }
}
