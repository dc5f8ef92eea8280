package org.stokrig.internal.backends.simd;

import static org.stokrig.internal.backends.simd.Layout.STEP;
import static org.stokrig.internal.backends.simd.Layout.WIDTH;

/** {@link TileMath} on the micro-kernels, for one factor. */
final class VectorTileMath implements TileMath {
    private final double[] reciprocals;
    private final int order;

    VectorTileMath(double[] reciprocals, int order) {
        this.reciprocals = reciprocals;
        this.order = order;
    }

    @Override
    public void subtract(double[] c, int at, Strip a, Strip b, int firstTile, int endTile) {
        int from = firstTile * WIDTH;
        Layout.subtractTile(c, at, a.values, a.at(from), b.values, b.at(from), endTile * WIDTH - from, a.rows, b.rows);
    }

    @Override
    public void divide(Strip x, Strip l, int tile) {
        boolean onDiagonal = x.values == l.values;
        int from = tile * WIDTH;
        for (int row = 0; row < WIDTH && from + row < order; row += STEP) {
            int column = from + row;
            int triangle = l.at(column) + row;
            Layout.subtractStep(x.values, x.at(column), x.values, x.at(from), l.values, l.at(from) + row, row);
            if (onDiagonal) {
                Triangle.factor(l.values, triangle, reciprocals, column);
            }
            Triangle.solve(
                    x.values, x.at(column), onDiagonal ? row + STEP : 0, l.values, triangle, reciprocals, column);
        }
    }
}
