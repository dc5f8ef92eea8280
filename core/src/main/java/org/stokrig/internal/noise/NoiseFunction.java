package org.stokrig.internal.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.covariance.KernelSum;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.Monomials;
import org.stokrig.internal.numeric.Order;
import org.stokrig.internal.solver.Sample;
import org.stokrig.linalg.Block;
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
        private static final int RUN = 256;

        private final Observations runs;
        private final double pooled;

        /** The points, sorted by their first covariate. */
        private final double[][] points;

        private final int[] order;
        private final double[] gapWeights;

        public Nearest(Observations runs, double pooled) {
            this.runs = runs;
            this.pooled = pooled;
            double[][] unsorted = Sample.coordinates(runs);
            this.order = Order.of(unsorted[0]);
            this.points = Coordinates.select(unsorted, order);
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
            double[] distances = new double[RUN];
            Arrays.setAll(variances, i -> nearest(x, i, distances, math));
            return variances;
        }

        /** Works outwards along the first covariate, a run of points at a time, until that alone is too far. */
        private double nearest(double[][] x, int point, double[] distances, BlockMath math) {
            int start = Math.min(order.length - 1, Order.countUpTo(points[0], x[0][point])) / RUN * RUN;
            double least = Double.POSITIVE_INFINITY;
            double variance = 0;
            for (int step : new int[] {RUN, -RUN}) {
                for (int first = step > 0 ? start : start - RUN; first >= 0 && first < order.length; first += step) {
                    double gap = points[0][step > 0 ? first : first + RUN - 1] - x[0][point];
                    if (gapWeights[0] * gap * gap > least) {
                        break;
                    }
                    Block run = new Block(first, Math.min(RUN, order.length - first), point, 1);
                    math.squaredDistances(points, x, run, gapWeights, distances, 0);
                    for (int k = 0; k < run.rows(); k++) {
                        // Halfway between two points the larger variance wins, whatever the order of the rows.
                        if (distances[k] < least || (distances[k] == least && own(runs, order[first + k]) > variance)) {
                            least = distances[k];
                            variance = own(runs, order[first + k]);
                        }
                    }
                }
            }
            return variance;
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
     * exp(level + sum): the mean of a kriging model of the log variance.
     *
     * @param least with {@code most}, bounds the exponent, so that a slope in the data is not followed far beyond it
     */
    record LogKriging(KernelSum sum, double level, double least, double most) implements NoiseFunction {
        @Override
        public double[] at(double[][] x, BlockMath math) {
            double[] variances = sum.at(x, math);
            Arrays.setAll(variances, i -> Math.exp(Math.max(least, Math.min(most, level + variances[i]))));
            return variances;
        }
    }
}
