package org.stokrig.internal.backends;

import java.util.Arrays;
import org.stokrig.linalg.Block;

/** {@link BlockMath} in plain loops, which are fast from the start and in any JVM. */
public final class ScalarBlockMath implements BlockMath {
    public static final BlockMath INSTANCE = new ScalarBlockMath();

    private ScalarBlockMath() {}

    @Override
    public void squaredDistances(double[][] a, double[][] b, Block block, double[] weights, double[] into, int at) {
        Arrays.fill(into, at, at + block.size(), 0);
        for (int c = 0; c < weights.length; c++) {
            addSquaredGaps(a[c], b[c], block, weights[c], into, at);
        }
    }

    private static void addSquaredGaps(double[] a, double[] b, Block block, double weight, double[] sums, int at) {
        for (int j = 0; j < block.columns(); j++) {
            double other = b[block.column() + j];
            int start = at + j * block.rows();
            for (int i = 0; i < block.rows(); i++) {
                double gap = a[block.row() + i] - other;
                sums[start + i] += weight * gap * gap;
            }
        }
    }

    @Override
    public double sumSquaredGaps(double[] a, double[] b, Block block, double[] weights) {
        double sum = 0;
        for (int j = 0; j < block.columns(); j++) {
            double other = b[block.column() + j];
            int start = j * block.rows();
            for (int i = 0; i < block.rows(); i++) {
                double gap = a[block.row() + i] - other;
                sum += weights[start + i] * gap * gap;
            }
        }
        return sum;
    }

    @Override
    public void decay(Decay function, double[] values, int at, int length) {
        for (int i = at; i < at + length; i++) {
            values[i] = function.at(values[i]);
        }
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
        Arrays.fill(sums, at, at + block.size(), 0);
        Arrays.fill(products, 0, block.size(), 1);
        for (int c = 0; c < rates.length; c++) {
            addFactor(a[c], b[c], block, rates[c], factor, sums, at, products);
        }
    }

    private static void addFactor(
            double[] a, double[] b, Block block, double rate, Decay factor, double[] sums, int at, double[] products) {
        for (int j = 0; j < block.columns(); j++) {
            double other = b[block.column() + j];
            int start = j * block.rows();
            for (int i = 0; i < block.rows(); i++) {
                double s = rate * Math.abs(a[block.row() + i] - other);
                sums[at + start + i] += s;
                products[start + i] *= factor.polynomial(s);
            }
        }
    }

    @Override
    public double sumFactorSlopes(double[] a, double[] b, Block block, double rate, Decay factor, double[] weights) {
        double sum = 0;
        for (int j = 0; j < block.columns(); j++) {
            double other = b[block.column() + j];
            int start = j * block.rows();
            for (int i = 0; i < block.rows(); i++) {
                sum += weights[start + i] * factor.logSlope(rate * Math.abs(a[block.row() + i] - other));
            }
        }
        return sum;
    }

    @Override
    public void multiplyFinite(double[] values, int at, double[] factors, int length) {
        for (int i = 0; i < length; i++) {
            values[at + i] *= factors[i] < Double.MAX_VALUE ? factors[i] : 0;
        }
    }

    @Override
    public void outerProductLess(double[] a, Block block, double[] values, int at, double[] into) {
        for (int j = 0; j < block.columns(); j++) {
            double other = a[block.column() + j];
            int start = j * block.rows();
            for (int i = 0; i < block.rows(); i++) {
                into[start + i] = a[block.row() + i] * other - values[at + start + i];
            }
        }
    }

    @Override
    public void columnDots(double[] weights, double[] tile, int at, int columns, double[] into) {
        Arrays.fill(into, 0, columns, 0);
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < columns; j++) {
                into[j] += weights[i] * tile[at + i * columns + j];
            }
        }
    }

    @Override
    public void columnSquares(double[] tile, int at, int rows, int columns, double[] into) {
        Arrays.fill(into, 0, columns, 0);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                into[j] += tile[at + i * columns + j] * tile[at + i * columns + j];
            }
        }
    }
}
