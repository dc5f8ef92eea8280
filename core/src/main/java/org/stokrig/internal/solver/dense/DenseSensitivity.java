package org.stokrig.internal.solver.dense;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.Rows;
import org.stokrig.internal.numeric.Scratch;
import org.stokrig.internal.solver.Regression;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.Sensitivity;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.Cholesky;

/**
 * The mean's derivative in a parameter θ is the kriging error of the function s(x) = (∂k(x)/∂θ)ᵀα. So it costs one
 * solve for each parameter, and then O(m) at a point. Scaling τ² and the errors together changes no mean, which gives
 * the derivative in τ² for nothing.
 */
final class DenseSensitivity implements Sensitivity {
    private static final Scratch WORK = new Scratch();
    private static final int POINTS_PER_TASK = 256;

    private final Covariance covariance;
    private final BlockMath math;
    private final double[][] points;
    private final Regression regression;
    private final double[] alpha;

    /** For each shape parameter, and last the errors' scale: Pv, and the trend of v. */
    private final double[][] weights;

    private final double[][] trends;
    private final DMatrixRMaj information;

    DenseSensitivity(
            Covariance covariance,
            BlockMath math,
            Sample sample,
            Cholesky factor,
            Regression regression,
            double[] alpha) {
        this.covariance = covariance;
        this.math = math;
        this.points = sample.x();
        this.regression = regression;
        this.alpha = alpha;
        int size = sample.size();
        int columns = covariance.shapeCount() + 1;
        double[] sides = new double[size * columns];
        Parallel.forEach(factor.threads(), (size + POINTS_PER_TASK - 1) / POINTS_PER_TASK, task -> {
            for (int i = task * POINTS_PER_TASK; i < Math.min(size, (task + 1) * POINTS_PER_TASK); i++) {
                addKernelSlopes(points, i, sides, i * columns);
                sides[(i + 1) * columns - 1] = sample.errors()[i] * alpha[i];
            }
        });
        factor.solveLower(sides, columns);
        double[][] whitened = new double[columns + 1][size];
        trends = new double[columns][regression.terms()];
        for (int j = 0; j < columns; j++) {
            Rows.copy(sides, j, columns, whitened[j + 1], 0, 1, size, 1);
            regression.project(whitened[j + 1], trends[j]);
            Rows.copy(whitened[j + 1], 0, 1, sides, j, columns, size, 1);
        }
        Arrays.setAll(whitened[0], i -> regression.residuals()[i] - whitened[columns][i]);
        information = new DMatrixRMaj(columns + 1, columns + 1);
        Arrays.setAll(
                information.data, k -> GramSchmidt.dot(whitened[k / (columns + 1)], whitened[k % (columns + 1)]) / 2);
        factor.solveUpper(sides, columns);
        weights = new double[columns][size];
        for (int j = 0; j < columns; j++) {
            Rows.copy(sides, j, columns, weights[j], 0, 1, size, 1);
        }
    }

    private void addKernelSlopes(double[][] x, int point, double[] sums, int at) {
        double[] work = WORK.atLeast(alpha.length);
        System.arraycopy(alpha, 0, work, 0, alpha.length);
        covariance.addSlopes(points, x, new Block(0, alpha.length, point, 1), work, sums, at);
    }

    @Override
    public DMatrixRMaj information() {
        return information.copy();
    }

    @Override
    public double[] meanSlopes(double[][] x, int point) {
        double[] slopes = new double[weights.length + 1];
        addKernelSlopes(x, point, slopes, 1);
        double[] k = WORK.atLeast(alpha.length);
        covariance.fill(points, x, new Block(0, alpha.length, point, 1), k, 0);
        for (int j = 0; j < weights.length; j++) {
            slopes[j + 1] -= math.dot(weights[j], k) + regression.trendAt(trends[j], x, point);
        }
        slopes[0] = -slopes[weights.length];
        return slopes;
    }
}
