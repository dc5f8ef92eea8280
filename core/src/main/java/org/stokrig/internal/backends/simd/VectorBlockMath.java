package org.stokrig.internal.backends.simd;

import static org.stokrig.internal.backends.simd.Layout.EXACT;
import static org.stokrig.internal.backends.simd.Layout.LANES;
import static org.stokrig.internal.backends.simd.Layout.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.backends.Decay;
import org.stokrig.internal.backends.LaneMath;
import org.stokrig.internal.numeric.Scratch;
import org.stokrig.linalg.Block;

/**
 * {@link BlockMath} on the Vector API. Each loop holds one vector of a block's rows in a register and walks along the
 * columns. Rows that do not fill a vector take the scalar formula.
 */
final class VectorBlockMath implements BlockMath {
    private static final Scratch LANE_SUMS = new Scratch();

    @Override
    public void squaredDistances(double[][] a, double[][] b, Block block, double[] weights, double[] into, int at) {
        Arrays.fill(into, at, at + block.size(), 0);
        int c = 0;
        for (; c + 3 <= weights.length && block.rows() % LANES == 0; c += 3) {
            addThreeSquaredGaps(a, b, c, block, weights, into, at);
        }
        for (; c < weights.length; c++) {
            addSquaredGaps(a[c], b[c], block, weights[c], into, at);
        }
    }

    /** Loading and storing the sums costs more than a covariate's arithmetic. The rows must fill whole vectors. */
    private static void addThreeSquaredGaps(
            double[][] a, double[][] b, int c, Block block, double[] weights, double[] sums, int at) {
        int rows = block.rows();
        int first = block.column();
        int end = first + block.columns();
        double[] b0 = b[c];
        double[] b1 = b[c + 1];
        double[] b2 = b[c + 2];
        DoubleVector w0 = EXACT.cast(DoubleVector.broadcast(SPECIES, weights[c]));
        DoubleVector w1 = EXACT.cast(DoubleVector.broadcast(SPECIES, weights[c + 1]));
        DoubleVector w2 = EXACT.cast(DoubleVector.broadcast(SPECIES, weights[c + 2]));
        for (int i = 0; i < rows; i += LANES) {
            DoubleVector a0 = EXACT.cast(DoubleVector.fromArray(SPECIES, a[c], block.row() + i));
            DoubleVector a1 = EXACT.cast(DoubleVector.fromArray(SPECIES, a[c + 1], block.row() + i));
            DoubleVector a2 = EXACT.cast(DoubleVector.fromArray(SPECIES, a[c + 2], block.row() + i));
            for (int j = first, k = at + i; j < end; j++, k += rows) {
                DoubleVector gap0 = a0.sub(b0[j]);
                DoubleVector gap1 = a1.sub(b1[j]);
                DoubleVector gap2 = a2.sub(b2[j]);
                DoubleVector sum = gap0.mul(w0).fma(gap0, EXACT.cast(DoubleVector.fromArray(SPECIES, sums, k)));
                sum = gap1.mul(w1).fma(gap1, sum);
                gap2.mul(w2).fma(gap2, sum).intoArray(sums, k);
            }
        }
    }

    private static void addSquaredGaps(double[] a, double[] b, Block block, double weight, double[] sums, int at) {
        int rows = block.rows();
        int first = block.column();
        int end = first + block.columns();
        int i = 0;
        for (; i <= rows - LANES; i += LANES) {
            DoubleVector own = EXACT.cast(DoubleVector.fromArray(SPECIES, a, block.row() + i));
            for (int j = first, k = at + i; j < end; j++, k += rows) {
                DoubleVector gap = own.sub(b[j]);
                gap.mul(weight)
                        .fma(gap, EXACT.cast(DoubleVector.fromArray(SPECIES, sums, k)))
                        .intoArray(sums, k);
            }
        }
        for (; i < rows; i++) {
            for (int j = first, k = at + i; j < end; j++, k += rows) {
                double gap = a[block.row() + i] - b[j];
                sums[k] = Math.fma(gap * weight, gap, sums[k]);
            }
        }
    }

    @Override
    public double sumSquaredGaps(double[] a, double[] b, Block block, double[] weights) {
        int rows = block.rows();
        int first = block.column();
        int end = first + block.columns();
        double[] lanes = LANE_SUMS.atLeast(LANES);
        double total = 0;
        int i = 0;
        if (isLongColumn(block)) {
            i = rows - rows % LANES;
            total = sumSquaredGapsDown(a, block.row(), i, b[first], weights, lanes);
        }
        for (; i <= rows - LANES; i += LANES) {
            DoubleVector own = EXACT.cast(DoubleVector.fromArray(SPECIES, a, block.row() + i));
            DoubleVector sum = EXACT.cast(DoubleVector.zero(SPECIES));
            for (int j = first, k = i; j < end; j++, k += rows) {
                DoubleVector gap = own.sub(b[j]);
                sum = gap.mul(gap).fma(EXACT.cast(DoubleVector.fromArray(SPECIES, weights, k)), sum);
            }
            sum.intoArray(lanes, 0);
            total += sumOfLanes(lanes);
        }
        for (; i < rows; i++) {
            for (int j = first, k = i; j < end; j++, k += rows) {
                double gap = a[block.row() + i] - b[j];
                total += weights[k] * gap * gap;
            }
        }
        return total;
    }

    /** Such a block is summed downwards, as adding up the lanes for each vector would cost more than the arithmetic. */
    static boolean isLongColumn(Block block) {
        return block.columns() == 1 && block.rows() > Layout.WIDTH;
    }

    private static double sumSquaredGapsDown(
            double[] a, int from, int rows, double b, double[] weights, double[] lanes) {
        DoubleVector sum = EXACT.cast(DoubleVector.zero(SPECIES));
        for (int i = 0; i < rows; i += LANES) {
            DoubleVector gap =
                    EXACT.cast(DoubleVector.fromArray(SPECIES, a, from + i)).sub(b);
            sum = gap.mul(gap).fma(EXACT.cast(DoubleVector.fromArray(SPECIES, weights, i)), sum);
        }
        sum.intoArray(lanes, 0);
        return sumOfLanes(lanes);
    }

    @Override
    public LaneMath lanes() {
        return VectorLaneMath.INSTANCE;
    }

    @Override
    public void decay(Decay function, double[] values, int at, int length) {
        VectorDecay.apply(function, values, at, length);
    }

    @Override
    public void factors(
            double[][] a,
            double[][] b,
            Block block,
            double[] rates,
            Decay factor,
            double[] sums,
            int at,
            double[] products) {
        VectorFactors.write(a, b, block, rates, factor, sums, at, products);
    }

    @Override
    public double sumFactorSlopes(double[] a, double[] b, Block block, double rate, Decay factor, double[] weights) {
        return VectorFactors.sumSlopes(a, b, block, rate, factor, weights);
    }

    @Override
    public void multiplyFinite(double[] values, int at, double[] factors, int length) {
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            DoubleVector factor = EXACT.cast(DoubleVector.fromArray(SPECIES, factors, i));
            factor = EXACT.cast(DoubleVector.zero(SPECIES)).blend(factor, factor.lt(Double.MAX_VALUE));
            EXACT.cast(DoubleVector.fromArray(SPECIES, values, at + i))
                    .mul(factor)
                    .intoArray(values, at + i);
        }
        for (; i < length; i++) {
            values[at + i] *= factors[i] < Double.MAX_VALUE ? factors[i] : 0;
        }
    }

    @Override
    public void outerProductLess(double[] a, Block block, double[] values, int at, double[] into) {
        int rows = block.rows();
        int first = block.column();
        int end = first + block.columns();
        int i = 0;
        for (; i <= rows - LANES; i += LANES) {
            DoubleVector own = EXACT.cast(DoubleVector.fromArray(SPECIES, a, block.row() + i));
            for (int j = first, k = i; j < end; j++, k += rows) {
                own.mul(a[j])
                        .sub(EXACT.cast(DoubleVector.fromArray(SPECIES, values, at + k)))
                        .intoArray(into, k);
            }
        }
        for (; i < rows; i++) {
            for (int j = first, k = i; j < end; j++, k += rows) {
                into[k] = a[block.row() + i] * a[j] - values[at + k];
            }
        }
    }

    @Override
    public double dot(double[] weights, double[] values) {
        DoubleVector sum = EXACT.cast(DoubleVector.zero(SPECIES));
        int i = 0;
        for (; i <= weights.length - LANES; i += LANES) {
            sum = EXACT.cast(DoubleVector.fromArray(SPECIES, weights, i))
                    .fma(EXACT.cast(DoubleVector.fromArray(SPECIES, values, i)), sum);
        }
        double[] lanes = LANE_SUMS.atLeast(LANES);
        sum.intoArray(lanes, 0);
        double total = sumOfLanes(lanes);
        for (; i < weights.length; i++) {
            total += weights[i] * values[i];
        }
        return total;
    }

    @Override
    public void columnDots(double[] weights, double[] tile, int at, int columns, double[] into) {
        int j = 0;
        for (; j <= columns - 3 * LANES; j += 3 * LANES) {
            threeDots(weights, tile, at + j, columns, into, j);
        }
        for (; j <= columns - LANES; j += LANES) {
            DoubleVector sum = EXACT.cast(DoubleVector.zero(SPECIES));
            for (int i = 0, k = at + j; i < weights.length; i++, k += columns) {
                sum = EXACT.cast(DoubleVector.fromArray(SPECIES, tile, k))
                        .fma(EXACT.cast(DoubleVector.broadcast(SPECIES, weights[i])), sum);
            }
            sum.intoArray(into, j);
        }
        for (; j < columns; j++) {
            double sum = 0;
            for (int i = 0, k = at + j; i < weights.length; i++, k += columns) {
                sum = Math.fma(tile[k], weights[i], sum);
            }
            into[j] = sum;
        }
    }

    /** Three vectors of columns, whose sums do not wait for one another. */
    private static void threeDots(double[] weights, double[] tile, int at, int columns, double[] into, int to) {
        DoubleVector sum0 = EXACT.cast(DoubleVector.zero(SPECIES));
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        for (int i = 0, k = at; i < weights.length; i++, k += columns) {
            DoubleVector weight = EXACT.cast(DoubleVector.broadcast(SPECIES, weights[i]));
            sum0 = weight.fma(EXACT.cast(DoubleVector.fromArray(SPECIES, tile, k)), sum0);
            sum1 = weight.fma(EXACT.cast(DoubleVector.fromArray(SPECIES, tile, k + LANES)), sum1);
            sum2 = weight.fma(EXACT.cast(DoubleVector.fromArray(SPECIES, tile, k + 2 * LANES)), sum2);
        }
        sum0.intoArray(into, to);
        sum1.intoArray(into, to + LANES);
        sum2.intoArray(into, to + 2 * LANES);
    }

    private static void threeSquares(double[] tile, int at, int rows, int columns, double[] into, int to) {
        DoubleVector sum0 = EXACT.cast(DoubleVector.zero(SPECIES));
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        for (int i = 0, k = at; i < rows; i++, k += columns) {
            DoubleVector value0 = EXACT.cast(DoubleVector.fromArray(SPECIES, tile, k));
            DoubleVector value1 = EXACT.cast(DoubleVector.fromArray(SPECIES, tile, k + LANES));
            DoubleVector value2 = EXACT.cast(DoubleVector.fromArray(SPECIES, tile, k + 2 * LANES));
            sum0 = value0.fma(value0, sum0);
            sum1 = value1.fma(value1, sum1);
            sum2 = value2.fma(value2, sum2);
        }
        sum0.intoArray(into, to);
        sum1.intoArray(into, to + LANES);
        sum2.intoArray(into, to + 2 * LANES);
    }

    @Override
    public void columnSquares(double[] tile, int at, int rows, int columns, double[] into) {
        int j = 0;
        for (; j <= columns - 3 * LANES; j += 3 * LANES) {
            threeSquares(tile, at + j, rows, columns, into, j);
        }
        for (; j <= columns - LANES; j += LANES) {
            DoubleVector sum = EXACT.cast(DoubleVector.zero(SPECIES));
            for (int i = 0, k = at + j; i < rows; i++, k += columns) {
                DoubleVector value = EXACT.cast(DoubleVector.fromArray(SPECIES, tile, k));
                sum = value.fma(value, sum);
            }
            sum.intoArray(into, j);
        }
        for (; j < columns; j++) {
            double sum = 0;
            for (int i = 0, k = at + j; i < rows; i++, k += columns) {
                sum = Math.fma(tile[k], tile[k], sum);
            }
            into[j] = sum;
        }
    }

    /** In a fixed order, which {@code reduceLanes} does not promise. */
    static double sumOfLanes(double[] lanes) {
        double sum = 0;
        for (int lane = 0; lane < LANES; lane++) {
            sum += lanes[lane];
        }
        return sum;
    }
}
