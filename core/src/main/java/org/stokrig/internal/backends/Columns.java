package org.stokrig.internal.backends;

import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.Scratch;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.Cholesky;

/** Moves a lower triangle between the contract's blocks and a library's storage, one column at a time. */
public final class Columns {
    /** A helper thread pays for itself from about this many rows. */
    private static final int PARALLEL_ORDER = 200;

    private static final int COLUMNS_PER_TASK = 16;
    private static final Scratch COLUMN = new Scratch();

    private Columns() {}

    /** Works on the part of one column that lies on and below the diagonal. */
    public interface Action {
        /** Handles {@code block}, with {@code buffer} as room for its entries. */
        void accept(Block block, double[] buffer);
    }

    /** Runs {@code action} on every column of the factor's lower triangle, in parallel if it is large. */
    public static void forEach(Cholesky factor, Action action) {
        int order = factor.order();
        int threads = order < PARALLEL_ORDER ? 1 : factor.threads();
        Parallel.forEach(threads, (order + COLUMNS_PER_TASK - 1) / COLUMNS_PER_TASK, task -> {
            double[] buffer = COLUMN.atLeast(order);
            for (int j = task * COLUMNS_PER_TASK; j < Math.min(order, (task + 1) * COLUMNS_PER_TASK); j++) {
                action.accept(new Block(j, order - j, j, 1), buffer);
            }
        });
    }
}
