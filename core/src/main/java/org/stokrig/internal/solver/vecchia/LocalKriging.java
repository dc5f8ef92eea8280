package org.stokrig.internal.solver.vecchia;

import java.util.Arrays;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.solver.Regression;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.dense.DensePosterior;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.Cholesky;

/**
 * Kriges one point at a time from its nearest points. Its MSE is exactly that of this predictor, so it allows for the
 * points that are left out. The matrices are large enough for the backend's own factor. For one thread.
 */
final class LocalKriging implements AutoCloseable {
    /** A model, as far as its neighbourhoods need it. The backend has one thread. */
    record Field(Kernel kernel, Covariance covariance, Sample sample, PointTree tree, double jitter, Backend backend) {
        Field(Kernel kernel, Sample sample, PointTree tree, double jitter, Backend backend) {
            this(
                    kernel,
                    Covariance.of(kernel, sample.dimension(), BlockMath.of(backend)),
                    sample,
                    tree,
                    jitter,
                    backend.withThreads(1));
        }
    }

    /**
     * A prediction, before the error of β is counted.
     *
     * @param trendGaps the regressors at the point, less what kriging makes of them from the neighbours'
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Kriged(double mean, double mse, double[] trendGaps) {}

    private final Field field;
    private final Nearest nearest;
    private final Cholesky factor;

    LocalKriging(Field field, int neighbours) {
        this.field = field;
        this.nearest = new Nearest(
                field.tree(), Math.min(neighbours + 1, field.sample().size()));
        this.factor = field.backend().newCholesky(neighbours);
    }

    /** The points that predict one of {@code x}. */
    Sample near(double[][] x, int point) {
        return field.sample().select(Arrays.copyOf(nearest.indicesNear(x, point), factor.order()));
    }

    Kriged predict(double[][] x, int point, Regression regression) {
        Sample near = near(x, point);
        double[] k = whitenedCovariances(near, x, point);
        int columns = 1 + regression.terms();
        double[] sides = new double[k.length * columns];
        for (int i = 0; i < k.length; i++) {
            sides[i * columns] = near.values()[i] - regression.trendAt(near.x(), i);
            for (int term = 0; term < regression.terms(); term++) {
                sides[i * columns + 1 + term] = regression.regressor(term, near.x(), i);
            }
        }
        double mse = Math.max(0, field.covariance().variance(x, point) - GramSchmidt.dot(k, k));
        factor.solveUpper(k, 1);
        double[] kriged = new double[columns];
        BlockMath.of(field.backend()).columnDots(k, sides, columns, kriged);
        double[] gaps = new double[regression.terms()];
        Arrays.setAll(gaps, term -> regression.regressor(term, x, point) - kriged[1 + term]);
        return new Kriged(regression.trendAt(x, point) + kriged[0], mse, gaps);
    }

    /** The MSE at one of the sample's points from its nearest 1, 2, … others, with the trend known. */
    double[] leftOutMses(int index) {
        double[][] x = field.sample().x();
        int[] others = Arrays.stream(nearest.indicesNear(x, index))
                .filter(other -> other != index)
                .limit(factor.order())
                .toArray();
        double[] mses = whitenedCovariances(field.sample().select(others), x, index);
        double left = field.covariance().variance(x, index);
        for (int i = 0; i < mses.length; i++) {
            left -= mses[i] * mses[i];
            mses[i] = Math.max(0, left);
        }
        return mses;
    }

    /** Factors the neighbours' matrix as LLᵀ, and returns L⁻¹k. */
    private double[] whitenedCovariances(Sample near, double[][] x, int point) {
        Covariance covariance = field.covariance();
        DensePosterior.factorSoundly(factor, field.kernel(), covariance, near, field.jitter());
        double[] k = new double[near.size()];
        covariance.fill(near.x(), x, new Block(0, k.length, point, 1), k, 0);
        factor.solveLower(k, 1);
        return k;
    }

    @Override
    public void close() {
        factor.close();
    }
}
