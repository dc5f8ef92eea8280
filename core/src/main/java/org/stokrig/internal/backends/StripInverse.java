package org.stokrig.internal.backends;

import java.util.Arrays;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.Rows;
import org.stokrig.internal.numeric.Scratch;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.BlockVisitor;
import org.stokrig.linalg.Cholesky;

/**
 * The inverse in short steps on our own threads, where {@code dpotri} is one long call. The trailing block of A⁻¹ is
 * the inverse of L₂₂L₂₂ᵀ, so each strip of columns takes two solves with a trailing part of L: 2m³/3 flops in all, and
 * no second matrix.
 */
public final class StripInverse {
    private static final Scratch STRIP = new Scratch();
    private static final Scratch COLUMN = new Scratch();

    private StripInverse() {}

    /** Solves with the part of the factor from one row and column onward. */
    public interface TrailingSolver {
        /** Replaces the interleaved columns {@code b} by (L₂₂L₂₂ᵀ)⁻¹b, where L₂₂ starts at row {@code first}. */
        void solve(int first, double[] b, int columns);
    }

    /** Passes the inverse to {@code visitor}, computing it in strips of {@code width} columns. */
    public static void visit(Cholesky factor, int width, TrailingSolver solver, BlockVisitor visitor) {
        int order = factor.order();
        int strips = (order + width - 1) / width;
        Parallel.forEach(strips > 2 ? factor.threads() : 1, strips, index -> {
            int first = index * width;
            int rows = order - first;
            int columns = Math.min(width, rows);
            double[] strip = STRIP.atLeast(rows * columns);
            Arrays.fill(strip, 0, rows * columns, 0);
            for (int j = 0; j < columns; j++) {
                strip[j * columns + j] = 1;
            }
            solver.solve(first, strip, columns);
            double[] column = COLUMN.atLeast(rows);
            for (int j = 0; j < columns; j++) {
                Rows.copy(strip, j * columns + j, columns, column, 0, 1, rows - j, 1);
                visitor.visit(new Block(first + j, rows - j, first + j, 1), column, 0);
            }
        });
    }
}
