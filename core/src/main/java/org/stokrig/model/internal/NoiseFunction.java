package org.stokrig.model.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.internal.Coordinates;
import org.stokrig.kernel.internal.Covariance;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.internal.BlockMath;
import org.stokrig.model.Observations;

/** The variance of one run, as a function of the covariates. Points are given as {@link Coordinates}. */
@SuppressWarnings("ArrayRecordComponent")
public sealed interface NoiseFunction {
    /** The variance at each of the points {@code x}. */
    double[] at(double[][] x, BlockMath math);

    /** The variance at each observed point. */
    default double[] atObserved(Observations runs, BlockMath math) {
        return at(Sample.coordinates(runs), math);
    }

    /** The same everywhere. */
    record Constant(double variance) implements NoiseFunction {
        @Override
        public double[] at(double[][] x, BlockMath math) {
            double[] variances = new double[x[0].length];
            Arrays.fill(variances, variance);
            return variances;
        }
    }

    /**
     * The sample variance of the nearest observed point, with each covariate measured by its range. The pooled variance
     * stands in at points with a single run.
     */
    final class Nearest implements NoiseFunction {
        private final Observations runs;
        private final double pooled;
        private final double[][] points;
        private final double[] gapWeights;

        public Nearest(Observations runs, double pooled) {
            this.runs = runs;
            this.pooled = pooled;
            this.points = Sample.coordinates(runs);
            this.gapWeights = Arrays.stream(points)
                    .mapToDouble(Coordinates::range)
                    .map(range -> range > 0 ? 1 / (range * range) : 0)
                    .toArray();
        }

        public double pooled() {
            return pooled;
        }

        @Override
        public double[] at(double[][] x, BlockMath math) {
            double[] variances = new double[x[0].length];
            double[] distances = new double[runs.size()];
            for (int i = 0; i < variances.length; i++) {
                Arrays.fill(distances, 0);
                for (int j = 0; j < points.length; j++) {
                    math.addSquaredGaps(points[j], x[j], new Block(0, runs.size(), i, 1), gapWeights[j], distances, 0);
                }
                int nearest = 0;
                for (int k = 1; k < distances.length; k++) {
                    // Halfway between two points the larger variance wins, whatever the order of the rows.
                    if (distances[k] < distances[nearest]
                            || (distances[k] == distances[nearest] && own(runs, k) > own(runs, nearest))) {
                        nearest = k;
                    }
                }
                variances[i] = own(runs, nearest);
            }
            return variances;
        }

        @Override
        public double[] atObserved(Observations observed, BlockMath math) {
            return IntStream.range(0, observed.size())
                    .mapToDouble(i -> own(observed, i))
                    .toArray();
        }

        private double own(Observations observed, int point) {
            return Double.isNaN(observed.variance(point)) ? pooled : observed.variance(point);
        }
    }

    /** A polynomial with a floor. */
    record Polynomial(Monomials monomials, double[] coefficients, double floor) implements NoiseFunction {
        @Override
        public double[] at(double[][] x, BlockMath math) {
            return IntStream.range(0, x[0].length)
                    .mapToDouble(i -> Math.max(floor, monomials.combine(coefficients, x, i)))
                    .toArray();
        }
    }

    /**
     * exp(level + Σ weightᵢ·k(x, pointᵢ)): the mean of a kriging model of the log variance.
     *
     * @param least with {@code most}, bounds the exponent, so that a slope in the data is not followed far beyond it
     */
    record LogKriging(Kernel kernel, double[][] points, double[] weights, double level, double least, double most)
            implements NoiseFunction {
        @Override
        public double[] at(double[][] x, BlockMath math) {
            Covariance covariance = Covariance.of(kernel, points.length, math);
            double[] variances = new double[x[0].length];
            double[] covariances = new double[weights.length];
            for (int i = 0; i < variances.length; i++) {
                covariance.fill(points, x, new Block(0, weights.length, i, 1), covariances, 0);
                variances[i] = Math.exp(Math.max(least, Math.min(most, level + GramSchmidt.dot(weights, covariances))));
            }
            return variances;
        }
    }
}
