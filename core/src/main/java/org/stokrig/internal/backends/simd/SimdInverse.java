package org.stokrig.internal.backends.simd;

import static org.stokrig.internal.backends.simd.Layout.CHUNK;
import static org.stokrig.internal.backends.simd.Layout.GROUP;
import static org.stokrig.internal.backends.simd.Layout.TILE;
import static org.stokrig.internal.backends.simd.Layout.WIDTH;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.Rows;
import org.stokrig.internal.numeric.Scratch;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.BlockVisitor;

/**
 * A⁻¹ = UUᵀ with U = L⁻ᵀ. Both halves run on the factorisation's micro-kernel, at m³/3 flops each. Only the triangle U
 * is stored: the product goes to the visitor block by block, from cache.
 */
final class SimdInverse {
    private static final Scratch BLOCKS = new Scratch();

    private final int order;
    private final int strips;
    private final int threads;
    private final int group;
    private final Sweep sweep;
    /** Kept for the next inverse in an optimiser's loop, which then allocates nothing. */
    private final AtomicReference<Strip @Nullable []> spare = new AtomicReference<>();

    SimdInverse(int order, int threads, Sweep sweep) {
        this.order = order;
        this.strips = Layout.strips(order);
        this.threads = threads;
        this.group = Math.max(1, Math.min(GROUP, strips / (8 * threads)));
        this.sweep = sweep;
    }

    /** {@code more} says whether further inverses are likely, and so whether to keep the work matrix. */
    void visit(BlockVisitor visitor, boolean more) {
        Strip[] kept = spare.getAndSet(null);
        Strip[] upper = kept != null ? kept : allocate();
        int groups = (strips + group - 1) / group;
        Parallel.forEach(threads, groups, g -> invertFactor(upper, g * group, Math.min(strips, (g + 1) * group)));
        Parallel.forEach(threads, groups, g -> multiply(upper, g * group, Math.min(strips, (g + 1) * group), visitor));
        spare.set(more ? upper : null);
    }

    private Strip[] allocate() {
        Strip[] upper = new Strip[strips];
        Arrays.setAll(upper, s -> new Strip(s, strips, Math.min(WIDTH, order - s * WIDTH)));
        return upper;
    }

    private void invertFactor(Strip[] upper, int from, int to) {
        for (int s = from; s < to; s++) {
            Arrays.fill(upper[s].values, 0);
            for (int i = 0; i < WIDTH; i++) {
                upper[s].values[i * WIDTH + i] = 1;
            }
        }
        sweep.run(upper, from, to);
    }

    private void multiply(Strip[] upper, int from, int to, BlockVisitor visitor) {
        double[] blocks = BLOCKS.atLeast(GROUP * CHUNK * TILE);
        for (int block = 0; block < to; block += CHUNK) {
            Arrays.fill(blocks, 0, (to - from) * CHUNK * TILE, 0);
            for (int chunk = from / CHUNK * CHUNK; chunk < strips; chunk += CHUNK) {
                for (int tile = block; tile < Math.min(block + CHUNK, to); tile++) {
                    for (int s = Math.max(from, tile); s < to; s++) {
                        subtractChunk(blocks, ((s - from) * CHUNK + tile - block) * TILE, upper[s], upper[tile], chunk);
                    }
                }
            }
            for (int s = Math.max(from, block); s < to; s++) {
                deliver(blocks, (s - from) * CHUNK * TILE, s, block, visitor);
            }
        }
    }

    private void subtractChunk(double[] c, int at, Strip a, Strip b, int chunk) {
        int from = Math.max(chunk, a.first) * WIDTH;
        int depth = Math.min(chunk + CHUNK, strips) * WIDTH - from;
        Layout.subtractTile(c, at, a.values, a.at(from), b.values, b.at(from), depth, a.rows);
    }

    private void deliver(double[] values, int at, int strip, int block, BlockVisitor visitor) {
        int rows = Math.min(WIDTH, order - strip * WIDTH);
        int columns = Math.min(CHUNK * WIDTH, (strip - block) * WIDTH + rows);
        Rows.copy(values, at, WIDTH, values, at, rows, columns, rows);
        // The micro-kernel subtracts.
        for (int i = at; i < at + rows * columns; i++) {
            values[i] = -values[i];
        }
        visitor.visit(new Block(strip * WIDTH, rows, block * WIDTH, columns), values, at);
    }
}
