package org.stokrig.internal.backends.simd;

import static org.stokrig.internal.backends.simd.Layout.EXACT;
import static org.stokrig.internal.backends.simd.Layout.LANES;
import static org.stokrig.internal.backends.simd.Layout.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.stokrig.internal.backends.Decay;
import org.stokrig.internal.backends.LaneMath;
import org.stokrig.internal.numeric.Scratch;

/** {@link LaneMath} on the Vector API. Vectors that are narrower than a batch take its problems in turns. */
final class VectorLaneMath implements LaneMath {
    static final LaneMath INSTANCE = new VectorLaneMath();

    private static final Scratch LANE_SUMS = new Scratch();

    private VectorLaneMath() {}

    @Override
    public void addSquaredGaps(double[] x, int at, int order, double weight, double[] sums) {
        for (int own = 0; own < order * BATCH; own += LANES) {
            loopSquaredGaps(x, at, own, weight, sums);
        }
    }

    /** Each loop takes one row: that of the point whose numbers lie at {@code own} in a vector. */
    private static void loopSquaredGaps(double[] x, int at, int own, double weight, double[] sums) {
        int row = LaneMath.triangle(own / BATCH);
        DoubleVector point = EXACT.cast(DoubleVector.fromArray(SPECIES, x, at + own));
        DoubleVector weights = DoubleVector.broadcast(SPECIES, weight);
        for (int k = own % BATCH; k < own; k += BATCH) {
            DoubleVector gap = point.sub(EXACT.cast(DoubleVector.fromArray(SPECIES, x, at + k)));
            gap.mul(weights)
                    .fma(gap, EXACT.cast(DoubleVector.fromArray(SPECIES, sums, row + k)))
                    .intoArray(sums, row + k);
        }
    }

    @Override
    public void addFactor(double[] x, int at, int order, double rate, Decay factor, double[] sums, double[] products) {
        for (int own = 0; own < order * BATCH; own += LANES) {
            loopFactor(x, at, own, rate, factor, sums, products);
        }
    }

    private static void loopFactor(
            double[] x, int at, int own, double rate, Decay factor, double[] sums, double[] products) {
        int row = LaneMath.triangle(own / BATCH);
        DoubleVector point = EXACT.cast(DoubleVector.fromArray(SPECIES, x, at + own));
        DoubleVector rates = DoubleVector.broadcast(SPECIES, rate);
        DoubleVector c0 = DoubleVector.broadcast(SPECIES, factor.c0());
        DoubleVector c1 = DoubleVector.broadcast(SPECIES, factor.c1());
        DoubleVector c2 = EXACT.cast(DoubleVector.broadcast(SPECIES, factor.c2()));
        for (int k = own % BATCH; k < own; k += BATCH) {
            DoubleVector s = point.sub(EXACT.cast(DoubleVector.fromArray(SPECIES, x, at + k)))
                    .abs()
                    .mul(rates);
            s.add(EXACT.cast(DoubleVector.fromArray(SPECIES, sums, row + k))).intoArray(sums, row + k);
            c2.fma(s, c1)
                    .fma(s, c0)
                    .mul(EXACT.cast(DoubleVector.fromArray(SPECIES, products, row + k)))
                    .intoArray(products, row + k);
        }
    }

    @Override
    public void multiplySquaredGaps(
            double[] x, int at, int order, double weight, double[] triangle, double[] vector, double[] into, int to) {
        for (int own = 0; own < order * BATCH; own += LANES) {
            loopGapProducts(x, at, own, weight, triangle, vector, into, to);
        }
    }

    /** A row writes its own entry, and adds to those of the rows before it. */
    private static void loopGapProducts(
            double[] x, int at, int own, double weight, double[] triangle, double[] vector, double[] into, int to) {
        int row = LaneMath.triangle(own / BATCH);
        DoubleVector point = EXACT.cast(DoubleVector.fromArray(SPECIES, x, at + own));
        DoubleVector weights = DoubleVector.broadcast(SPECIES, weight);
        DoubleVector multiple = EXACT.cast(DoubleVector.fromArray(SPECIES, vector, own));
        DoubleVector sum = EXACT.cast(DoubleVector.zero(SPECIES));
        for (int k = own % BATCH; k < own; k += BATCH) {
            DoubleVector gap = point.sub(EXACT.cast(DoubleVector.fromArray(SPECIES, x, at + k)));
            DoubleVector entry =
                    gap.mul(weights).mul(gap).mul(EXACT.cast(DoubleVector.fromArray(SPECIES, triangle, row + k)));
            sum = entry.fma(EXACT.cast(DoubleVector.fromArray(SPECIES, vector, k)), sum);
            entry.fma(multiple, EXACT.cast(DoubleVector.fromArray(SPECIES, into, to + k)))
                    .intoArray(into, to + k);
        }
        EXACT.cast(sum).intoArray(into, to + own);
    }

    @Override
    public void multiplyFactorSlopes(
            double[] x,
            int at,
            int order,
            double rate,
            Decay factor,
            double[] triangle,
            double[] vector,
            double[] into,
            int to) {
        for (int own = 0; own < order * BATCH; own += LANES) {
            loopSlopeProducts(x, at, own, rate, factor, triangle, vector, into, to);
        }
    }

    private static void loopSlopeProducts(
            double[] x,
            int at,
            int own,
            double rate,
            Decay factor,
            double[] triangle,
            double[] vector,
            double[] into,
            int to) {
        int row = LaneMath.triangle(own / BATCH);
        DoubleVector point = EXACT.cast(DoubleVector.fromArray(SPECIES, x, at + own));
        DoubleVector rates = DoubleVector.broadcast(SPECIES, rate);
        DoubleVector c0 = DoubleVector.broadcast(SPECIES, factor.c0());
        DoubleVector c1 = DoubleVector.broadcast(SPECIES, factor.c1());
        DoubleVector c2 = DoubleVector.broadcast(SPECIES, factor.c2());
        DoubleVector d0 = DoubleVector.broadcast(SPECIES, factor.c1() - factor.c0());
        DoubleVector d1 = DoubleVector.broadcast(SPECIES, 2 * factor.c2() - factor.c1());
        DoubleVector d2 = DoubleVector.broadcast(SPECIES, -factor.c2());
        DoubleVector multiple = EXACT.cast(DoubleVector.fromArray(SPECIES, vector, own));
        DoubleVector sum = EXACT.cast(DoubleVector.zero(SPECIES));
        for (int k = own % BATCH; k < own; k += BATCH) {
            DoubleVector s = point.sub(EXACT.cast(DoubleVector.fromArray(SPECIES, x, at + k)))
                    .abs()
                    .mul(rates);
            DoubleVector slope =
                    s.fma(d2, d1).fma(s, d0).mul(s).div(s.fma(c2, c1).fma(s, c0));
            DoubleVector entry = EXACT.cast(DoubleVector.fromArray(SPECIES, triangle, row + k))
                    .mul(slope);
            sum = entry.fma(EXACT.cast(DoubleVector.fromArray(SPECIES, vector, k)), sum);
            entry.fma(multiple, EXACT.cast(DoubleVector.fromArray(SPECIES, into, to + k)))
                    .intoArray(into, to + k);
        }
        EXACT.cast(sum).intoArray(into, to + own);
    }

    @Override
    public void pivot(double[] table, int order, int column) {
        for (int lane = 0; lane < BATCH; lane += LANES) {
            loopPivot(table, column * order * BATCH + lane, column * BATCH);
        }
    }

    private static void loopPivot(double[] table, int row, int depth) {
        DoubleVector sum = EXACT.cast(DoubleVector.zero(SPECIES));
        for (int k = row; k < row + depth; k += BATCH) {
            DoubleVector entry = EXACT.cast(DoubleVector.fromArray(SPECIES, table, k));
            sum = entry.fma(entry, sum);
        }
        DoubleVector root = EXACT.cast(DoubleVector.fromArray(SPECIES, table, row + depth))
                .sub(sum)
                .sqrt();
        EXACT.cast(DoubleVector.broadcast(SPECIES, 1.0)).div(root).intoArray(table, row + depth);
    }

    /** Four rows at a time hide the latency of their sums. The last row stands in for any that are missing. */
    @Override
    public void eliminate(double[] table, int order, int column, int from, int to) {
        int stride = order * BATCH;
        for (int lane = 0; lane < BATCH; lane += LANES) {
            int last = (to - 1) * stride + lane;
            for (int row = from * stride + lane; row <= last; row += 4 * stride) {
                loopFourRows(
                        table,
                        column * stride + lane,
                        column * BATCH,
                        row,
                        Math.min(last, row + stride),
                        Math.min(last, row + 2 * stride),
                        Math.min(last, row + 3 * stride));
            }
        }
    }

    private static void loopFourRows(double[] table, int pivots, int depth, int row0, int row1, int row2, int row3) {
        DoubleVector sum0 = EXACT.cast(DoubleVector.zero(SPECIES));
        DoubleVector sum1 = EXACT.cast(DoubleVector.zero(SPECIES));
        DoubleVector sum2 = EXACT.cast(DoubleVector.zero(SPECIES));
        DoubleVector sum3 = EXACT.cast(DoubleVector.zero(SPECIES));
        for (int k = 0; k < depth; k += BATCH) {
            DoubleVector entry = EXACT.cast(DoubleVector.fromArray(SPECIES, table, pivots + k));
            sum0 = entry.fma(EXACT.cast(DoubleVector.fromArray(SPECIES, table, row0 + k)), sum0);
            sum1 = entry.fma(EXACT.cast(DoubleVector.fromArray(SPECIES, table, row1 + k)), sum1);
            sum2 = entry.fma(EXACT.cast(DoubleVector.fromArray(SPECIES, table, row2 + k)), sum2);
            sum3 = entry.fma(EXACT.cast(DoubleVector.fromArray(SPECIES, table, row3 + k)), sum3);
        }
        DoubleVector inverse = EXACT.cast(DoubleVector.fromArray(SPECIES, table, pivots + depth));
        DoubleVector entry0 = EXACT.cast(DoubleVector.fromArray(SPECIES, table, row0 + depth))
                .sub(sum0)
                .mul(inverse);
        DoubleVector entry1 = EXACT.cast(DoubleVector.fromArray(SPECIES, table, row1 + depth))
                .sub(sum1)
                .mul(inverse);
        DoubleVector entry2 = EXACT.cast(DoubleVector.fromArray(SPECIES, table, row2 + depth))
                .sub(sum2)
                .mul(inverse);
        DoubleVector entry3 = EXACT.cast(DoubleVector.fromArray(SPECIES, table, row3 + depth))
                .sub(sum3)
                .mul(inverse);
        entry0.intoArray(table, row0 + depth);
        entry1.intoArray(table, row1 + depth);
        entry2.intoArray(table, row2 + depth);
        entry3.intoArray(table, row3 + depth);
    }

    @Override
    public void solveUpper(double[] table, int order, double[] vector) {
        for (int own = order * BATCH - LANES; own >= 0; own -= LANES) {
            loopUpper(table, own / BATCH * order * BATCH, own, vector);
        }
    }

    private static void loopUpper(double[] table, int row, int own, double[] vector) {
        DoubleVector solved = EXACT.cast(DoubleVector.fromArray(SPECIES, vector, own))
                .mul(EXACT.cast(DoubleVector.fromArray(SPECIES, table, row + own)));
        solved.intoArray(vector, own);
        for (int k = own % BATCH; k < own; k += BATCH) {
            EXACT.cast(DoubleVector.fromArray(SPECIES, vector, k))
                    .sub(solved.mul(EXACT.cast(DoubleVector.fromArray(SPECIES, table, row + k))))
                    .intoArray(vector, k);
        }
    }

    @Override
    public double dot(double[] table, int order, int one, int other) {
        double[] lanes = LANE_SUMS.atLeast(LANES);
        loopDot(table, one * order * BATCH, other * order * BATCH, order * BATCH, lanes);
        double total = 0;
        for (int lane = 0; lane < LANES; lane++) {
            total += lanes[lane];
        }
        return total;
    }

    private static void loopDot(double[] table, int one, int other, int length, double[] lanes) {
        DoubleVector sum = EXACT.cast(DoubleVector.zero(SPECIES));
        for (int k = 0; k < length; k += LANES) {
            sum = EXACT.cast(DoubleVector.fromArray(SPECIES, table, one + k))
                    .fma(EXACT.cast(DoubleVector.fromArray(SPECIES, table, other + k)), sum);
        }
        EXACT.cast(sum).intoArray(lanes, 0);
    }
}
