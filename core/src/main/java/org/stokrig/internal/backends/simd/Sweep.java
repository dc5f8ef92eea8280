package org.stokrig.internal.backends.simd;

import static org.stokrig.internal.backends.simd.Layout.CHUNK;
import static org.stokrig.internal.backends.simd.Layout.WIDTH;

import org.stokrig.internal.backends.Progress;

/**
 * Replaces strips X by X·L⁻ᵀ, from left to right. That one operation is the forward solve, the inverse of L, and the
 * factorisation itself, where X is a strip of A and becomes the next strip of L.
 *
 * <p>Sums are cut at fixed multiples of {@link Layout#CHUNK}, so the result does not depend on how strips are grouped
 * or shared among threads.
 */
final class Sweep {
    private final Strip[] factor;
    private final TileMath math;
    private final Progress progress;

    Sweep(Strip[] factor, TileMath math, Progress progress) {
        this.factor = factor;
        this.math = math;
        this.progress = progress;
    }

    /** Sweeps {@code strips[from]} to {@code strips[to - 1]}, whose first and last tiles must not decrease. */
    void run(Strip[] strips, int from, int to) {
        run(strips, new Schedule.Task(from, to, 0, strips[to - 1].end));
    }

    /** Sweeps a task's tiles. Those to their left are an earlier task's, which may still be at work on them. */
    void run(Strip[] strips, Schedule.Task task) {
        int from = task.from();
        int to = task.to();
        int start = strips[from].first / CHUNK * CHUNK;
        for (int block = Math.max(start, task.firstTile()); block < task.endTile(); block += CHUNK) {
            int blockEnd = Math.min(block + CHUNK, task.endTile());
            for (int chunk = start; chunk < block; chunk += CHUNK) {
                for (int s = from; s < to; s++) {
                    progress.await(s, Math.min(chunk + CHUNK, task.firstTile()));
                }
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
        int first = Math.max(firstTile, x.first);
        if (tile < x.end && first < endTile) {
            math.subtract(x.values, x.at(tile * WIDTH), x, factor[tile], first, endTile);
        }
    }

    /** Subtracts what is left of the tile's sums, from its own block of columns, and divides by the diagonal. */
    private void finish(Strip x, int tile, int block) {
        Strip l = factor[tile];
        if (x.values != l.values) {
            progress.await(tile, tile + 1);
        }
        subtract(x, tile, block, tile);
        math.divide(x, l, tile);
    }
}
