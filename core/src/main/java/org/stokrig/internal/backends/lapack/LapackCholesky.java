package org.stokrig.internal.backends.lapack;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.ArrayCholesky;
import org.stokrig.internal.backends.Columns;
import org.stokrig.internal.backends.StripInverse;
import org.stokrig.internal.backends.TiledFactorisation;
import org.stokrig.internal.numeric.WorkScope;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.BlockVisitor;

/**
 * Works on the array in place, with the library's own threads. Neither an interrupt nor the garbage collector can act
 * during a call, so a large matrix is cut into tiles.
 */
final class LapackCholesky extends ArrayCholesky {
    /** The inverse of this order is 18 GFLOP, under a second on one core with AVX2. */
    private static final int MOST_IN_ONE_CALL = 3000;

    private static final int DEPTH = 1024;
    private static final int STRIP_COLUMNS = 192;

    private final Netlib netlib;
    /** Kept for the next inverse, since fresh pages cost as much as copying into them. */
    private final AtomicReference<double @Nullable []> spare = new AtomicReference<>();

    private int factorisations;

    LapackCholesky(Netlib netlib, int order, int threads) {
        super("lapack", order, threads);
        this.netlib = netlib;
    }

    @Override
    protected int factorInPlace() {
        factorisations++;
        int tiles = (order() + MOST_IN_ONE_CALL - 1) / MOST_IN_ONE_CALL;
        return new TiledFactorisation(new Tiles(), order(), (order() + tiles - 1) / tiles, DEPTH).run(1);
    }

    private final class Tiles implements TiledFactorisation.Tiles {
        private final int stride = order();

        @Override
        public void subtract(Block tile, int from, int to) {
            int a = index(tile.row(), from);
            int c = index(tile.row(), tile.column());
            int rows = tile.rows();
            if (tile.row() == tile.column()) {
                netlib.call(blas -> blas.dsyrk("L", "N", rows, to - from, -1, factor, a, stride, 1, factor, c, stride));
            } else {
                int b = index(tile.column(), from);
                netlib.call(blas -> blas.dgemm(
                        "N",
                        "T",
                        rows,
                        tile.columns(),
                        to - from,
                        -1,
                        factor,
                        a,
                        stride,
                        factor,
                        b,
                        stride,
                        1,
                        factor,
                        c,
                        stride));
            }
        }

        @Override
        public int factor(Block tile) {
            int info = netlib.factorLower(factor, index(tile.row(), tile.row()), tile.rows(), stride);
            return info > 0 ? tile.row() + info - 1 : NO_FAILURE;
        }

        @Override
        public void divide(Block tile) {
            int l = index(tile.column(), tile.column());
            int x = index(tile.row(), tile.column());
            netlib.call(blas -> blas.dtrsm(
                    "R", "L", "T", "N", tile.rows(), tile.columns(), 1, factor, l, stride, factor, x, stride));
        }
    }

    @Override
    protected void forward(double[] b, int columns) {
        solve("N", 0, b, columns);
    }

    @Override
    protected void backward(double[] b, int columns) {
        solve("T", 0, b, columns);
    }

    /** Replaces B by op(T)⁻¹B, where T is the part of L from row and column {@code first} on. */
    private void solve(String operation, int first, double[] b, int columns) {
        WorkScope.stopIfInterrupted();
        int rows = order() - first;
        if (columns == 1) {
            netlib.call(blas -> blas.dtrsv("L", operation, "N", rows, factor, index(first, first), order(), b, 0, 1));
        } else {
            // Interleaved columns are Bᵀ in column-major order, so T is applied from the right, transposed.
            String fromRight = operation.equals("N") ? "T" : "N";
            netlib.call(blas -> blas.dtrsm(
                    "R", "L", fromRight, "N", columns, rows, 1, factor, index(first, first), order(), b, 0, columns));
        }
    }

    @Override
    protected void invert(BlockVisitor visitor) {
        if (order() > MOST_IN_ONE_CALL) {
            StripInverse.visit(this, STRIP_COLUMNS, this::solveTrailing, visitor);
            return;
        }
        double[] kept = spare.getAndSet(null);
        double[] inverse = kept != null ? kept : new double[factor.length];
        System.arraycopy(factor, 0, inverse, 0, factor.length);
        netlib.invertLower(inverse, order());
        Columns.forEach(this, (block, unused) -> visitor.visit(block, inverse, index(block.row(), block.column())));
        // A model factors its matrix once, and must not keep a second one; a search goes on, and should.
        if (factorisations > 1) {
            spare.set(inverse);
        }
    }

    private void solveTrailing(int first, double[] b, int columns) {
        solve("N", first, b, columns);
        solve("T", first, b, columns);
    }

    @Override
    protected ArrayCholesky withOrder(int order) {
        return new LapackCholesky(netlib, order, threads());
    }
}
