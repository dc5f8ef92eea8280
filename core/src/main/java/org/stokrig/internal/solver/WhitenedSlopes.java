package org.stokrig.internal.solver;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.ejml.data.DMatrixRMaj;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.Rows;
import org.stokrig.internal.numeric.Scratch;
import org.stokrig.linalg.Block;

/**
 * The vectors v = (∂A/∂θ)α, for each parameter θ of the kernel besides τ², and last for the errors' scale. Each is
 * multiplied by the {@link Posterior}'s W, and has its trend taken out. They cost O(m²) and half a solve each.
 */
public final class WhitenedSlopes {
    private static final Scratch WORK = new Scratch();
    private static final int POINTS_PER_TASK = 256;

    final Covariance covariance;
    final double[][] points;
    final Regression regression;
    final double[][] vectors;

    /** The coefficients of the trend that was taken out of each. */
    final double[][] trends;

    private final double[] alpha;

    /** @param whiten replaces so many interleaved columns B by WB */
    public WhitenedSlopes(
            Covariance covariance,
            Sample sample,
            Regression regression,
            double[] alpha,
            ObjIntConsumer<double[]> whiten,
            int threads) {
        this.covariance = covariance;
        this.points = sample.x();
        this.regression = regression;
        this.alpha = alpha;
        int size = sample.size();
        int columns = covariance.shapeCount() + 1;
        double[] sides = new double[size * columns];
        Parallel.forEach(threads, (size + POINTS_PER_TASK - 1) / POINTS_PER_TASK, task -> {
            for (int i = task * POINTS_PER_TASK; i < Math.min(size, (task + 1) * POINTS_PER_TASK); i++) {
                covariance.addSlopes(points, new Block(0, size, i, 1), copyOfAlpha(), sides, i * columns);
                sides[(i + 1) * columns - 1] = sample.errors()[i] * alpha[i];
            }
        });
        whiten.accept(sides, columns);
        vectors = new double[columns][size];
        trends = new double[columns][regression.terms()];
        for (int j = 0; j < columns; j++) {
            Rows.copy(sides, j, columns, vectors[j], 0, 1, size, 1);
            regression.project(vectors[j], trends[j]);
        }
    }

    /** {@link Sensitivity#information}. Scaling τ² and the errors together gives the residuals, and so τ²'s vector. */
    public DMatrixRMaj information() {
        int order = vectors.length + 1;
        double[][] all = new double[order][];
        System.arraycopy(vectors, 0, all, 1, vectors.length);
        all[0] = new double[alpha.length];
        Arrays.setAll(all[0], i -> regression.residuals()[i] - all[order - 1][i]);
        DMatrixRMaj information = new DMatrixRMaj(order, order);
        Arrays.setAll(information.data, k -> GramSchmidt.dot(all[k / order], all[k % order]) / 2);
        return information;
    }

    /** In an array that this thread's next call overwrites. */
    double[] copyOfAlpha() {
        double[] copy = WORK.atLeast(alpha.length);
        System.arraycopy(alpha, 0, copy, 0, alpha.length);
        return copy;
    }
}
