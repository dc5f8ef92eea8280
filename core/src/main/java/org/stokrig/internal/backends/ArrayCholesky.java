package org.stokrig.internal.backends;

import org.stokrig.internal.numeric.Rows;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.SymmetricMatrix;

/** A factor in one column-major Java array, which is how the bindings of LAPACK take it. */
public abstract class ArrayCholesky extends Cholesky {
    private static final int TILE_COLUMNS = 256;

    /** With a spare column, as netlib checks a part of a matrix as if its last column were whole. */
    protected final double[] factor;

    protected ArrayCholesky(String backend, int order, int threads) {
        super(order, threads);
        factor = new double[BuiltInBackend.squareLength(backend, order)];
    }

    /** Factors the lower triangle that the array holds, and returns what {@link #decompose} does. */
    protected abstract int factorInPlace();

    /** Empty storage of the same backend. */
    protected abstract ArrayCholesky withOrder(int order);

    protected final int index(int row, int column) {
        return column * order() + row;
    }

    @Override
    public final int preferredColumns() {
        return TILE_COLUMNS;
    }

    @Override
    protected final int decompose(SymmetricMatrix matrix) {
        Columns.forEach(this, (block, unused) -> matrix.read(block, factor, index(block.row(), block.column())));
        return factorInPlace();
    }

    @Override
    protected final double lower(int row, int column) {
        return factor[index(row, column)];
    }

    @Override
    protected final Cholesky copyWithRow(double[] factorRow) {
        int rows = order() + 1;
        ArrayCholesky larger = withOrder(rows);
        Rows.copy(factor, 0, order(), larger.factor, 0, rows, order(), order());
        Rows.copy(factorRow, 0, 1, larger.factor, order(), rows, rows, 1);
        return larger;
    }
}
