package org.stokrig.internal.backends.simd;

import static org.stokrig.internal.backends.simd.Layout.EXACT;
import static org.stokrig.internal.backends.simd.Layout.LANES;
import static org.stokrig.internal.backends.simd.Layout.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.stokrig.internal.backends.Decay;
import org.stokrig.internal.numeric.Scratch;
import org.stokrig.linalg.Block;

/** The loops of {@link VectorBlockMath} for a kernel that is a product of one factor for each covariate. */
final class VectorFactors {
    private static final Scratch LANE_SUMS = new Scratch();

    private VectorFactors() {}

    static void write(
            double[][] a,
            double[][] b,
            Block block,
            double[] rates,
            Decay factor,
            double[] sums,
            int at,
            double[] products) {
        Arrays.fill(sums, at, at + block.size(), 0);
        Arrays.fill(products, 0, block.size(), 1);
        int c = 0;
        for (; c + 3 <= rates.length; c += 3) {
            addThreeToVectors(a, b, c, block, rates, factor, sums, at, products);
        }
        for (; c < rates.length; c++) {
            addOneToVectors(a[c], b[c], block, rates[c], factor, sums, at, products);
        }
        for (c = 0; c < rates.length && block.rows() % LANES != 0; c++) {
            addLastRows(a[c], b[c], block, rates[c], factor, sums, at, products);
        }
    }

    /** Loading and storing the two arrays costs more than a covariate's arithmetic. */
    private static void addThreeToVectors(
            double[][] a,
            double[][] b,
            int c,
            Block block,
            double[] rates,
            Decay factor,
            double[] sums,
            int at,
            double[] products) {
        int rows = block.rows();
        int first = block.column();
        int end = first + block.columns();
        double[] b0 = b[c];
        double[] b1 = b[c + 1];
        double[] b2 = b[c + 2];
        DoubleVector rate0 = EXACT.cast(DoubleVector.broadcast(SPECIES, rates[c]));
        DoubleVector rate1 = EXACT.cast(DoubleVector.broadcast(SPECIES, rates[c + 1]));
        DoubleVector rate2 = EXACT.cast(DoubleVector.broadcast(SPECIES, rates[c + 2]));
        DoubleVector c0 = EXACT.cast(DoubleVector.broadcast(SPECIES, factor.c0()));
        DoubleVector c1 = EXACT.cast(DoubleVector.broadcast(SPECIES, factor.c1()));
        DoubleVector c2 = EXACT.cast(DoubleVector.broadcast(SPECIES, factor.c2()));
        for (int i = 0; i <= rows - LANES; i += LANES) {
            DoubleVector a0 = EXACT.cast(DoubleVector.fromArray(SPECIES, a[c], block.row() + i));
            DoubleVector a1 = EXACT.cast(DoubleVector.fromArray(SPECIES, a[c + 1], block.row() + i));
            DoubleVector a2 = EXACT.cast(DoubleVector.fromArray(SPECIES, a[c + 2], block.row() + i));
            for (int j = first, k = i; j < end; j++, k += rows) {
                DoubleVector s0 = a0.sub(b0[j]).abs().mul(rate0);
                DoubleVector s1 = a1.sub(b1[j]).abs().mul(rate1);
                DoubleVector s2 = a2.sub(b2[j]).abs().mul(rate2);
                EXACT.cast(DoubleVector.fromArray(SPECIES, sums, at + k))
                        .add(s0)
                        .add(s1)
                        .add(s2)
                        .intoArray(sums, at + k);
                EXACT.cast(DoubleVector.fromArray(SPECIES, products, k))
                        .mul(c2.fma(s0, c1).fma(s0, c0))
                        .mul(c2.fma(s1, c1).fma(s1, c0))
                        .mul(c2.fma(s2, c1).fma(s2, c0))
                        .intoArray(products, k);
            }
        }
    }

    private static void addOneToVectors(
            double[] a, double[] b, Block block, double rate, Decay factor, double[] sums, int at, double[] products) {
        int rows = block.rows();
        int first = block.column();
        int end = first + block.columns();
        DoubleVector c0 = EXACT.cast(DoubleVector.broadcast(SPECIES, factor.c0()));
        DoubleVector c1 = EXACT.cast(DoubleVector.broadcast(SPECIES, factor.c1()));
        DoubleVector c2 = EXACT.cast(DoubleVector.broadcast(SPECIES, factor.c2()));
        for (int i = 0; i <= rows - LANES; i += LANES) {
            DoubleVector own = EXACT.cast(DoubleVector.fromArray(SPECIES, a, block.row() + i));
            for (int j = first, k = i; j < end; j++, k += rows) {
                DoubleVector s = own.sub(b[j]).abs().mul(rate);
                EXACT.cast(DoubleVector.fromArray(SPECIES, sums, at + k)).add(s).intoArray(sums, at + k);
                DoubleVector polynomial = c2.fma(s, c1).fma(s, c0);
                EXACT.cast(DoubleVector.fromArray(SPECIES, products, k))
                        .mul(polynomial)
                        .intoArray(products, k);
            }
        }
    }

    /** Those that do not fill a vector. */
    private static void addLastRows(
            double[] a, double[] b, Block block, double rate, Decay factor, double[] sums, int at, double[] products) {
        int rows = block.rows();
        for (int i = rows - rows % LANES; i < rows; i++) {
            for (int j = 0, k = i; j < block.columns(); j++, k += rows) {
                double s = Math.abs(a[block.row() + i] - b[block.column() + j]) * rate;
                sums[at + k] += s;
                products[k] *= Math.fma(Math.fma(factor.c2(), s, factor.c1()), s, factor.c0());
            }
        }
    }

    static double sumSlopes(double[] a, double[] b, Block block, double rate, Decay factor, double[] weights) {
        int rows = block.rows();
        int first = block.column();
        int end = first + block.columns();
        DoubleVector c0 = EXACT.cast(DoubleVector.broadcast(SPECIES, factor.c0()));
        DoubleVector c1 = EXACT.cast(DoubleVector.broadcast(SPECIES, factor.c1()));
        DoubleVector c2 = EXACT.cast(DoubleVector.broadcast(SPECIES, factor.c2()));
        // The polynomial's derivative less the polynomial, as in Decay.logSlope.
        DoubleVector n0 = EXACT.cast(DoubleVector.broadcast(SPECIES, factor.c1() - factor.c0()));
        DoubleVector n1 = EXACT.cast(DoubleVector.broadcast(SPECIES, 2 * factor.c2() - factor.c1()));
        DoubleVector n2 = EXACT.cast(DoubleVector.broadcast(SPECIES, -factor.c2()));
        double[] lanes = LANE_SUMS.atLeast(LANES);
        double total = 0;
        int i = 0;
        if (VectorBlockMath.isLongColumn(block)) {
            i = rows - rows % LANES;
            total = sumSlopesDown(a, block.row(), i, b[first], rate, factor, weights, lanes);
        }
        for (; i <= rows - LANES; i += LANES) {
            DoubleVector own = EXACT.cast(DoubleVector.fromArray(SPECIES, a, block.row() + i));
            DoubleVector sum = EXACT.cast(DoubleVector.zero(SPECIES));
            for (int j = first, k = i; j < end; j++, k += rows) {
                DoubleVector s = own.sub(b[j]).abs().mul(rate);
                DoubleVector slope =
                        n2.fma(s, n1).fma(s, n0).mul(s).div(c2.fma(s, c1).fma(s, c0));
                sum = slope.fma(EXACT.cast(DoubleVector.fromArray(SPECIES, weights, k)), sum);
            }
            sum.intoArray(lanes, 0);
            total += VectorBlockMath.sumOfLanes(lanes);
        }
        for (; i < rows; i++) {
            for (int j = first, k = i; j < end; j++, k += rows) {
                total += weights[k] * factor.logSlope(Math.abs(a[block.row() + i] - b[j]) * rate);
            }
        }
        return total;
    }

    private static double sumSlopesDown(
            double[] a, int from, int rows, double b, double rate, Decay factor, double[] weights, double[] lanes) {
        DoubleVector c0 = EXACT.cast(DoubleVector.broadcast(SPECIES, factor.c0()));
        DoubleVector c1 = EXACT.cast(DoubleVector.broadcast(SPECIES, factor.c1()));
        DoubleVector c2 = EXACT.cast(DoubleVector.broadcast(SPECIES, factor.c2()));
        DoubleVector n0 = EXACT.cast(DoubleVector.broadcast(SPECIES, factor.c1() - factor.c0()));
        DoubleVector n1 = EXACT.cast(DoubleVector.broadcast(SPECIES, 2 * factor.c2() - factor.c1()));
        DoubleVector n2 = EXACT.cast(DoubleVector.broadcast(SPECIES, -factor.c2()));
        DoubleVector sum = EXACT.cast(DoubleVector.zero(SPECIES));
        for (int i = 0; i < rows; i += LANES) {
            DoubleVector s = EXACT.cast(DoubleVector.fromArray(SPECIES, a, from + i))
                    .sub(b)
                    .abs()
                    .mul(rate);
            DoubleVector slope =
                    n2.fma(s, n1).fma(s, n0).mul(s).div(c2.fma(s, c1).fma(s, c0));
            sum = slope.fma(EXACT.cast(DoubleVector.fromArray(SPECIES, weights, i)), sum);
        }
        sum.intoArray(lanes, 0);
        return VectorBlockMath.sumOfLanes(lanes);
    }
}
