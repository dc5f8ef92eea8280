package org.stokrig.internal.covariance;

import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.numeric.Order;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Block;

/** Σ weightᵢ·k(x, pointᵢ). For Matérn 5/2 on many points of a line it takes O(log m), and otherwise O(m). */
public final class KernelSum {
    private static final int MANY_POINTS = 256;

    private final Kernel kernel;
    private final double[][] points;
    private final double[] weights;
    private final @Nullable Line line;

    /** The points are given as {@link Coordinates}. The arrays are never changed. */
    public KernelSum(Kernel kernel, double[][] points, double[] weights) {
        this.kernel = kernel;
        this.points = points;
        this.weights = weights;
        boolean markov = points.length == 1
                && KernelTypes.of(kernel)
                        .markovForm(kernel.family())
                        .filter(form -> form.states() == 3)
                        .isPresent();
        this.line = markov && weights.length > MANY_POINTS ? new Line(kernel, points[0], weights) : null;
    }

    public Kernel kernel() {
        return kernel;
    }

    public double[][] points() {
        return points;
    }

    public double[] weights() {
        return weights;
    }

    public double[] at(double[][] x, BlockMath math) {
        double[] sums = new double[x[0].length];
        if (line != null) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] = kernel.tau2() * line.at(x[0][i]);
            }
            return sums;
        }
        Covariance covariance = Covariance.of(kernel, points.length, math);
        double[] covariances = new double[weights.length];
        for (int i = 0; i < sums.length; i++) {
            covariance.fill(points, x, new Block(0, weights.length, i, 1), covariances, 0);
            sums[i] = GramSchmidt.dot(weights, covariances);
        }
        return sums;
    }

    /** Keeps, at each point and for each side of it, Σ weight·e⁻ˢ·(s²/2, s, 1), which moves as a state does. */
    private static final class Line {
        private final double rate;
        private final double[] x;
        private final double[] left;
        private final double[] right;

        Line(Kernel kernel, double[] points, double[] weights) {
            int[] order = Order.of(points);
            rate = Math.sqrt(5) * kernel.phi()[0];
            x = Coordinates.select(points, order);
            left = new double[3 * x.length];
            right = new double[3 * x.length];
            accumulate(Coordinates.select(weights, order));
        }

        private void accumulate(double[] sorted) {
            for (int i = 0, j = x.length - 1; i < x.length; i++, j--) {
                if (i > 0) {
                    move(x[i] - x[i - 1], left, 3 * (i - 1), left, 3 * i);
                    move(x[j + 1] - x[j], right, 3 * (j + 1), right, 3 * j);
                }
                left[3 * i + 2] += sorted[i];
                right[3 * j + 2] += sorted[j];
            }
        }

        double at(double point) {
            int next = Order.countUpTo(x, point);
            return (next > 0 ? side(left, next - 1, point - x[next - 1]) : 0)
                    + (next < x.length ? side(right, next, x[next] - point) : 0);
        }

        private double side(double[] sums, int index, double gap) {
            double[] moved = new double[3];
            move(gap, sums, 3 * index, moved, 0);
            return moved[2] + moved[1] + 2 * moved[0] / 3;
        }

        private void move(double gap, double[] source, int from, double[] target, int to) {
            double u = Math.min(rate * gap, BlockMath.LARGEST_EXPONENT);
            MarkovForm.move(u, u < BlockMath.LARGEST_EXPONENT ? Math.exp(-u) : 0, source, from, target, to);
        }
    }
}
