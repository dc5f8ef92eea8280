package org.stokrig.internal.backends;

import java.util.Arrays;

/** {@link LaneMath} in plain loops. */
public final class ScalarLaneMath implements LaneMath {
    public static final LaneMath INSTANCE = new ScalarLaneMath();

    private ScalarLaneMath() {}

    @Override
    public void addSquaredGaps(double[] x, int at, int order, double weight, double[] sums) {
        for (int i = 0; i < order; i++) {
            int row = LaneMath.triangle(i);
            for (int k = 0; k < i * BATCH; k++) {
                double gap = gap(x, at, i, k);
                sums[row + k] += weight * gap * gap;
            }
        }
    }

    /** From point {@code i} to the point whose number lies at {@code k} in a vector. */
    private static double gap(double[] x, int at, int i, int k) {
        return x[at + i * BATCH + (k & (BATCH - 1))] - x[at + k];
    }

    @Override
    public void addFactor(double[] x, int at, int order, double rate, Decay factor, double[] sums, double[] products) {
        for (int i = 0; i < order; i++) {
            int row = LaneMath.triangle(i);
            for (int k = 0; k < i * BATCH; k++) {
                double s = rate * Math.abs(gap(x, at, i, k));
                sums[row + k] += s;
                products[row + k] *= factor.polynomial(s);
            }
        }
    }

    @Override
    public void multiplySquaredGaps(
            double[] x, int at, int order, double weight, double[] triangle, double[] vector, double[] into, int to) {
        Arrays.fill(into, to, to + order * BATCH, 0);
        for (int i = 0; i < order; i++) {
            int row = LaneMath.triangle(i);
            for (int k = 0; k < i * BATCH; k++) {
                double gap = gap(x, at, i, k);
                addBothWays(weight * gap * gap * triangle[row + k], i, k, vector, into, to);
            }
        }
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
        Arrays.fill(into, to, to + order * BATCH, 0);
        for (int i = 0; i < order; i++) {
            int row = LaneMath.triangle(i);
            for (int k = 0; k < i * BATCH; k++) {
                addBothWays(
                        factor.logSlope(rate * Math.abs(gap(x, at, i, k))) * triangle[row + k], i, k, vector, into, to);
            }
        }
    }

    private static void addBothWays(double entry, int i, int k, double[] vector, double[] into, int to) {
        int own = i * BATCH + (k & (BATCH - 1));
        into[to + own] += entry * vector[k];
        into[to + k] += entry * vector[own];
    }

    @Override
    public void pivot(double[] table, int order, int column) {
        for (int row = column * order * BATCH, end = row + BATCH; row < end; row++) {
            table[row + column * BATCH] = 1 / Math.sqrt(rest(table, row, row, column));
        }
    }

    @Override
    public void eliminate(double[] table, int order, int column, int from, int to) {
        for (int i = from; i < to; i++) {
            for (int lane = 0; lane < BATCH; lane++) {
                int row = i * order * BATCH + lane;
                int pivots = column * order * BATCH + lane;
                table[row + column * BATCH] = rest(table, row, pivots, column) * table[pivots + column * BATCH];
            }
        }
    }

    private static double rest(double[] table, int row, int pivots, int column) {
        double rest = table[row + column * BATCH];
        for (int k = 0; k < column * BATCH; k += BATCH) {
            rest -= table[row + k] * table[pivots + k];
        }
        return rest;
    }

    @Override
    public void solveUpper(double[] table, int order, double[] vector) {
        for (int i = order - 1; i >= 0; i--) {
            int row = i * order * BATCH;
            for (int own = i * BATCH; own < (i + 1) * BATCH; own++) {
                vector[own] *= table[row + own];
            }
            for (int k = 0; k < i * BATCH; k++) {
                vector[k] -= table[row + k] * vector[i * BATCH + (k & (BATCH - 1))];
            }
        }
    }

    @Override
    public double dot(double[] table, int order, int one, int other) {
        int length = order * BATCH;
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += table[one * length + k] * table[other * length + k];
        }
        return sum;
    }
}
