package org.stokrig.internal.backends.simd;

import static org.stokrig.internal.backends.simd.Layout.CHUNK;
import static org.stokrig.internal.backends.simd.Layout.STEP;
import static org.stokrig.internal.backends.simd.Layout.WIDTH;

/**
 * Replaces strips X by X·L⁻ᵀ, from left to right. That one operation is the forward solve, the inverse of L, and the
 * factorisation itself, where X is a strip of A and becomes the next strip of L.
 *
 * <p>Sums are cut at fixed multiples of {@link Layout#CHUNK}, so the result does not depend on how strips are grouped
 * or shared among threads.
 */
final class Sweep {
    private final Strip[] factor;
    private final double[] reciprocals;
    private final int order;
    private final Progress progress;

    Sweep(Strip[] factor, double[] reciprocals, int order, Progress progress) {
        this.factor = factor;
        this.reciprocals = reciprocals;
        this.order = order;
        this.progress = progress;
    }

    /** Sweeps {@code strips[from]} to {@code strips[to - 1]}, whose first and last tiles must not decrease. */
    void run(Strip[] strips, int from, int to) {
        int start = strips[from].first / CHUNK * CHUNK;
        int end = strips[to - 1].end;
        for (int block = start; block < end; block += CHUNK) {
            int blockEnd = Math.min(block + CHUNK, end);
            for (int chunk = start; chunk < block; chunk += CHUNK) {
                for (int tile = block; tile < blockEnd; tile++) {
                    progress.await(tile, chunk + CHUNK);
                    for (int s = from; s < to; s++) {
                        subtract(strips[s], tile, chunk, chunk + CHUNK);
                    }
                }
            }
            for (int tile = block; tile < blockEnd; tile++) {
                for (int s = from; s < to; s++) {
                    if (strips[s].first <= tile && tile < strips[s].end) {
                        finish(strips[s], tile, block);
                        progress.publish(s, tile + 1);
                    }
                }
            }
        }
    }

    /** Takes from one tile of X its sums over the tiles {@code firstTile} up to, but without, {@code endTile}. */
    private void subtract(Strip x, int tile, int firstTile, int endTile) {
        int from = Math.max(firstTile, x.first) * WIDTH;
        int depth = endTile * WIDTH - from;
        if (tile >= x.end || depth <= 0) {
            return;
        }
        Strip l = factor[tile];
        Layout.subtractTile(x.values, x.at(tile * WIDTH), x.values, x.at(from), l.values, l.at(from), depth, x.rows);
    }

    /** Subtracts what is left of the tile's sums, from its own block of columns, and divides by the diagonal. */
    private void finish(Strip x, int tile, int block) {
        Strip l = factor[tile];
        boolean onDiagonal = x.values == l.values;
        if (!onDiagonal) {
            progress.await(tile, tile + 1);
        }
        subtract(x, tile, block, tile);
        int from = tile * WIDTH;
        for (int row = 0; row < WIDTH && tile * WIDTH + row < order; row += STEP) {
            int column = tile * WIDTH + row;
            int triangle = l.at(column) + row;
            Layout.subtractStep(
                    x.values, x.at(column), x.values, x.at(from), l.values, l.at(from) + row, column - from);
            if (onDiagonal) {
                Triangle.factor(l.values, triangle, reciprocals, column);
            }
            Triangle.solve(
                    x.values, x.at(column), onDiagonal ? row + STEP : 0, l.values, triangle, reciprocals, column);
        }
    }
}
