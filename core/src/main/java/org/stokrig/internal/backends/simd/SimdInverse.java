package org.stokrig.internal.backends.simd;

import static org.stokrig.internal.backends.simd.Layout.CHUNK;
import static org.stokrig.internal.backends.simd.Layout.GROUP;
import static org.stokrig.internal.backends.simd.Layout.TILE;
import static org.stokrig.internal.backends.simd.Layout.WIDTH;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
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
    private final Sweep sweep;
    private final TileMath math;
    private final Machine machine;
    /** Kept for the next inverse in an optimiser's loop, which then allocates nothing. */
    private final AtomicReference<Strip @Nullable []> spare = new AtomicReference<>();

    SimdInverse(int order, int threads, Sweep sweep, TileMath math, Machine machine) {
        this.order = order;
        this.strips = Layout.strips(order);
        this.threads = threads;
        this.sweep = sweep;
        this.math = math;
        this.machine = machine;
    }

    /** {@code more} says whether further inverses are likely, and so whether to keep the work matrix. */
    void visit(BlockVisitor visitor, boolean more) {
        Strip[] kept = spare.getAndSet(null);
        Strip[] upper = kept != null ? kept : new Strip[strips];
        List<Schedule.Task> tasks = Schedule.inverse(strips, threads);
        machine.run(threads, tasks, task -> invertFactor(upper, task));
        machine.run(threads, tasks, task -> multiply(upper, task.from(), task.to(), visitor));
        spare.set(more ? upper : null);
    }

    private void invertFactor(Strip[] upper, Schedule.Task task) {
        for (int s = task.from(); s < task.to(); s++) {
            // Allocated here, so that the threads share the clearing of the memory.
            if (upper[s] == null) {
                upper[s] = new Strip(s, strips, Math.min(WIDTH, order - s * WIDTH));
            } else {
                Arrays.fill(upper[s].values, 0);
            }
            for (int i = 0; i < WIDTH; i++) {
                upper[s].values[i * WIDTH + i] = 1;
            }
        }
        sweep.run(upper, task);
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
        math.subtract(c, at, a, b, Math.max(chunk, a.first), Math.min(chunk + CHUNK, strips));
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
