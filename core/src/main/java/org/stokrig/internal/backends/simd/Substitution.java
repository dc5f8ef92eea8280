package org.stokrig.internal.backends.simd;

import static org.stokrig.internal.backends.simd.Layout.EXACT;
import static org.stokrig.internal.backends.simd.Layout.LANES;
import static org.stokrig.internal.backends.simd.Layout.SPECIES;
import static org.stokrig.internal.backends.simd.Layout.STEP;
import static org.stokrig.internal.backends.simd.Layout.TILE;
import static org.stokrig.internal.backends.simd.Layout.WIDTH;

import java.util.Arrays;
import java.util.function.Consumer;
import jdk.incubator.vector.DoubleVector;
import org.stokrig.internal.numeric.Rows;
import org.stokrig.internal.numeric.Scratch;

/** Triangular solves. Many right-hand sides become the rows of strips; a few are solved one by one. */
final class Substitution {
    /** Up to this many, reading L once for each beats padding them to a whole strip. */
    private static final int FEW_COLUMNS = 3;

    private static final Scratch SIDES = new Scratch();
    private static final Scratch WORK = new Scratch();

    private final Strip[] factor;
    private final double[] reciprocals;
    private final int order;
    private final Sweep sweep;

    Substitution(Strip[] factor, double[] reciprocals, int order, Sweep sweep) {
        this.factor = factor;
        this.reciprocals = reciprocals;
        this.order = order;
        this.sweep = sweep;
    }

    void forward(double[] b, int columns) {
        if (columns <= FEW_COLUMNS) {
            oneByOne(b, columns, this::forwardOne);
        } else {
            asStrips(b, columns, sides -> sweep.run(sides, 0, sides.length));
        }
    }

    void backward(double[] b, int columns) {
        if (columns <= FEW_COLUMNS) {
            oneByOne(b, columns, this::backwardOne);
        } else {
            asStrips(b, columns, this::backwardStrips);
        }
    }

    private void oneByOne(double[] b, int columns, Consumer<double[]> solver) {
        double[] x = SIDES.atLeast(reciprocals.length);
        for (int j = 0; j < columns; j++) {
            Rows.copy(b, j, columns, x, 0, 1, order, 1);
            Arrays.fill(x, order, reciprocals.length, 0);
            solver.accept(x);
            Rows.copy(x, 0, 1, b, j, columns, order, 1);
        }
    }

    private void asStrips(double[] b, int columns, Consumer<Strip[]> solver) {
        int length = factor.length * TILE;
        Strip[] sides = new Strip[Layout.strips(columns)];
        double[] values = SIDES.atLeast(sides.length * length);
        for (int s = 0; s < sides.length; s++) {
            int width = Math.min(WIDTH, columns - s * WIDTH);
            sides[s] = new Strip(values, s * length, 0, factor.length, width);
            Arrays.fill(values, sides[s].at(width < WIDTH ? 0 : order), (s + 1) * length, 0);
            Rows.copy(b, s * WIDTH, columns, values, s * length, WIDTH, order, width);
        }
        solver.accept(sides);
        for (int s = 0; s < sides.length; s++) {
            Rows.copy(values, s * length, WIDTH, b, s * WIDTH, columns, order, Math.min(WIDTH, columns - s * WIDTH));
        }
    }

    private void forwardOne(double[] x) {
        for (int s = 0; s < factor.length; s++) {
            double[] l = factor[s].values;
            int first = s * WIDTH;
            for (int r = 0; r < WIDTH; r += 3 * LANES) {
                subtractSolved(l, r, x, first);
            }
            for (int k = first; k < first + WIDTH; k++) {
                double solved = x[k] * reciprocals[k];
                x[k] = solved;
                for (int i = k - first + 1; i < WIDTH; i++) {
                    x[first + i] -= l[k * WIDTH + i] * solved;
                }
            }
        }
    }

    /** Takes L·x over the first {@code solved} columns from three vectors of x's next entries. */
    private static void subtractSolved(double[] l, int row, double[] x, int solved) {
        int at = solved + row;
        DoubleVector x0 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, at));
        DoubleVector x1 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, at + LANES));
        DoubleVector x2 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, at + 2 * LANES));
        for (int k = 0; k < solved; k++) {
            DoubleVector multiple = EXACT.cast(DoubleVector.broadcast(SPECIES, -x[k]));
            x0 = EXACT.cast(DoubleVector.fromArray(SPECIES, l, k * WIDTH + row)).fma(multiple, x0);
            x1 = EXACT.cast(DoubleVector.fromArray(SPECIES, l, k * WIDTH + row + LANES))
                    .fma(multiple, x1);
            x2 = EXACT.cast(DoubleVector.fromArray(SPECIES, l, k * WIDTH + row + 2 * LANES))
                    .fma(multiple, x2);
        }
        x0.intoArray(x, at);
        x1.intoArray(x, at + LANES);
        x2.intoArray(x, at + 2 * LANES);
    }

    /** Keeps one vector of partial sums per column, as {@code reduceLanes} adds in no fixed order. */
    private void backwardOne(double[] x) {
        double[] partial = WORK.atLeast(reciprocals.length * LANES);
        Arrays.fill(partial, 0, reciprocals.length * LANES, 0);
        for (int s = factor.length - 1; s >= 0; s--) {
            double[] l = factor[s].values;
            int first = s * WIDTH;
            for (int k = first + WIDTH - 1; k >= first; k--) {
                double rest = x[k];
                for (int lane = 0; lane < LANES; lane++) {
                    rest -= partial[k * LANES + lane];
                }
                for (int i = WIDTH - 1; i > k - first; i--) {
                    rest -= l[k * WIDTH + i] * x[first + i];
                }
                x[k] = rest * reciprocals[k];
            }
            for (int r = 0; r < WIDTH; r += 3 * LANES) {
                addSolved(l, r, x, first, partial);
            }
        }
    }

    private static void addSolved(double[] l, int row, double[] x, int unsolved, double[] partial) {
        DoubleVector x0 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, unsolved + row));
        DoubleVector x1 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, unsolved + row + LANES));
        DoubleVector x2 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, unsolved + row + 2 * LANES));
        for (int k = 0; k < unsolved; k++) {
            DoubleVector sum = EXACT.cast(DoubleVector.fromArray(SPECIES, partial, k * LANES));
            sum = EXACT.cast(DoubleVector.fromArray(SPECIES, l, k * WIDTH + row))
                    .fma(x0, sum);
            sum = EXACT.cast(DoubleVector.fromArray(SPECIES, l, k * WIDTH + row + LANES))
                    .fma(x1, sum);
            sum = EXACT.cast(DoubleVector.fromArray(SPECIES, l, k * WIDTH + row + 2 * LANES))
                    .fma(x2, sum);
            sum.intoArray(partial, k * LANES);
        }
    }

    /** X·L⁻¹ from right to left. Eight columns of L at a time are turned into rows, for the micro-kernel. */
    private void backwardStrips(Strip[] sides) {
        double[] turned = WORK.atLeast(order * WIDTH);
        for (int column = (order - 1) / STEP * STEP; column >= 0; column -= STEP) {
            int count = Math.min(STEP, order - column);
            for (int i = column; i < order; i++) {
                double[] l = factor[i / WIDTH].values;
                for (int j = 0; j < count; j++) {
                    turned[i * WIDTH + j] = l[(column + j) * WIDTH + i % WIDTH];
                }
            }
            int next = column + count;
            for (Strip x : sides) {
                Layout.subtractStep(x.values, x.at(column), x.values, x.at(next), turned, next * WIDTH, order - next);
                backwardTriangle(x, turned, column, count);
            }
        }
    }

    private void backwardTriangle(Strip x, double[] turned, int column, int count) {
        for (int j = count - 1; j >= 0; j--) {
            for (int r = 0; r < WIDTH; r++) {
                double rest = x.values[x.at(column + j) + r];
                for (int i = column + j + 1; i < column + count; i++) {
                    rest -= turned[i * WIDTH + j] * x.values[x.at(i) + r];
                }
                x.values[x.at(column + j) + r] = rest * reciprocals[column + j];
            }
        }
    }
}
