package org.stokrig.internal.backends.simd;

import static org.stokrig.internal.backends.simd.Layout.CHUNK;
import static org.stokrig.internal.backends.simd.Layout.TILE;
import static org.stokrig.internal.backends.simd.Layout.WIDTH;

import java.util.Arrays;
import org.stokrig.internal.backends.RankUpdate;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.Scratch;

/** {@link RankUpdate} on the factorisation's micro-kernel. The panel is packed into strips, a chunk at a time. */
final class SimdRankUpdate implements RankUpdate {
    /** The strips that stay in a thread's cache while the others pass. */
    private static final int GROUP = 4;

    private static final Scratch PACKED = new Scratch();
    private static final Scratch SUMS = new Scratch();

    @Override
    public void addGram(double[] panel, int order, int depth, double[] gram, int threads) {
        int strips = Layout.strips(order);
        int groups = (strips + GROUP - 1) / GROUP;
        double[] packed = PACKED.atLeast(strips * CHUNK * TILE);
        for (int next = 0; next < depth; next += CHUNK * WIDTH) {
            int from = next;
            int count = Math.min(CHUNK * WIDTH, depth - from);
            int padded = Layout.strips(count) * WIDTH;
            Parallel.forEach(threads, strips, s -> {
                int at = s * padded * WIDTH;
                int rows = Math.min(WIDTH, order - s * WIDTH);
                Arrays.fill(packed, at + (rows < WIDTH ? 0 : count * WIDTH), at + padded * WIDTH, 0);
                for (int i = 0; i < rows; i++) {
                    int source = (s * WIDTH + i) * depth + from;
                    for (int k = 0; k < count; k++) {
                        packed[at + k * WIDTH + i] = panel[source + k];
                    }
                }
            });
            Parallel.forEach(threads, groups, task -> {
                // The longest rows first, so that the threads finish together.
                int end = strips - task * GROUP;
                for (int column = 0; column < end; column++) {
                    for (int row = Math.max(column, end - GROUP); row < end; row++) {
                        addTile(packed, padded, row, column, gram, order);
                    }
                }
            });
        }
    }

    /** The kernel's tile lies column after column, so the operands are swapped to give it row after row. */
    private static void addTile(double[] packed, int depth, int row, int column, double[] gram, int order) {
        double[] sums = SUMS.atLeast(TILE);
        Arrays.fill(sums, 0);
        int columns = Math.min(WIDTH, order - column * WIDTH);
        Layout.subtractTile(
                sums, 0, packed, column * depth * WIDTH, packed, row * depth * WIDTH, depth, columns, WIDTH);
        for (int i = 0; i < Math.min(WIDTH, order - row * WIDTH); i++) {
            int at = (row * WIDTH + i) * order + column * WIDTH;
            for (int j = 0; j < columns; j++) {
                gram[at + j] -= sums[i * WIDTH + j];
            }
        }
    }
}
