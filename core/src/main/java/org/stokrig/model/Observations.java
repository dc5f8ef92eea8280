package org.stokrig.model;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.LogScale;

/**
 * The runs of one design, reduced to a mean, a variance and a count at each distinct point. A design is one of the
 * alternatives that a simulation compares, and a point is a value for each of its inputs, the covariates. Immutable.
 */
public final class Observations {
    private final List<String> covariates;
    private final List<String> logScaled;
    private final double[][] coordinates;
    private final double[] means;
    private final double[] variances;
    private final int[] counts;

    private Observations(List<String> covariates, List<String> logScaled, PointList points) {
        this.logScaled = logScaled;
        this.covariates = covariates;
        this.coordinates = points.coordinates();
        this.means = new double[points.size()];
        this.variances = new double[points.size()];
        this.counts = new int[points.size()];
        boolean noisy = IntStream.range(0, points.size()).anyMatch(i -> points.variance(i) > 0);
        for (int i = 0; i < means.length; i++) {
            means[i] = points.mean(i);
            counts[i] = points.count(i);
            variances[i] = noisy && counts[i] == 1 && points.variance(i) == 0 ? Double.NaN : points.variance(i);
        }
    }

    /** Starts a set of runs on covariates with these names. */
    public static Builder builder(String... covariates) {
        return new Builder(List.of(covariates));
    }

    /** A builder that already holds these runs. */
    public Builder toBuilder() {
        Builder builder = LogScale.of(this).builder();
        for (int i = 0; i < size(); i++) {
            builder.points.add(builder.at(point(i)), means[i], variances[i], counts[i]);
        }
        return builder;
    }

    /** The names of the covariates. */
    public List<String> covariates() {
        return covariates;
    }

    /** The covariates that a model takes the logarithm of. */
    public List<String> logScaled() {
        return logScaled;
    }

    /** The number m of distinct points. They are numbered in the order in which they were first added. */
    public int size() {
        return means.length;
    }

    /** The number of runs at all points together. */
    public long runs() {
        return Arrays.stream(counts).asLongStream().sum();
    }

    /** The covariates of one point. */
    public double[] point(int index) {
        return Coordinates.point(coordinates, index);
    }

    /** The mean of the runs at one point. */
    public double mean(int index) {
        return means[index];
    }

    /** The variance of one run at a point. It is NaN at a point with a single run, unless it was given. */
    public double variance(int index) {
        return variances[index];
    }

    /** The number of runs at one point. */
    public int count(int index) {
        return counts[index];
    }

    /** Collects runs in any order, in memory that follows the number of distinct points. Not thread-safe. */
    public static final class Builder {
        private final List<String> covariates;
        private final PointList points;
        private List<String> logScaled = List.of();

        private Builder(List<String> covariates) {
            if (covariates.isEmpty()) {
                throw new BadInputException("there must be at least one covariate");
            }
            if (Set.copyOf(covariates).size() < covariates.size()) {
                throw new BadInputException("the covariates need different names: " + covariates);
            }
            this.covariates = covariates;
            this.points = new PointList(covariates.size());
        }

        /**
         * Has a model take the logarithm of these covariates, and of no others. Their values must be above 0, and are
         * still given and shown in their own units.
         */
        public Builder logScale(String... names) {
            if (!covariates.containsAll(List.of(names))) {
                throw new BadInputException(
                        "a log scale is asked for " + List.of(names) + ", but the covariates are " + covariates);
            }
            logScaled = covariates.stream().filter(List.of(names)::contains).toList();
            return this;
        }

        /** Adds runs at a value of the only covariate. */
        public Builder add(double x, double... runs) {
            return add(new double[] {x}, runs);
        }

        /** Adds runs at a point. */
        public Builder add(double[] x, double... runs) {
            if (runs.length == 0) {
                throw new BadInputException("there is no run to add at " + Arrays.toString(x));
            }
            for (double run : runs) {
                Coordinates.requireOrdinary("a response", run);
            }
            int point = at(x);
            for (double run : runs) {
                points.add(point, run, Double.NaN, 1);
            }
            return this;
        }

        /**
         * Adds {@code count} runs of which only the mean and the variance were kept.
         *
         * @param variance that of one run, not of the mean. With a count of 1 it is taken as known; but 0 is then taken
         *     as unknown, unless no point has any noise
         */
        public Builder addSummary(double[] x, double mean, double variance, int count) {
            Coordinates.requireOrdinary("a mean", mean);
            if (!(variance >= 0 && Double.isFinite(variance))) {
                throw new BadInputException("a variance must be zero or a positive number, not " + variance);
            }
            if (count < 1) {
                throw new BadInputException("a count of runs must be at least 1, not " + count);
            }
            points.add(at(x), mean, variance, count);
            return this;
        }

        /**
         * The observations so far. Points that differ only by rounding become one point: by at most 4 ulps, or 1e-13 of
         * the covariate's range.
         */
        public Observations build() {
            if (points.size() == 0) {
                throw new BadInputException("there are no runs");
            }
            return new Observations(
                    covariates, logScaled, PointSummary.mergeNeighbours(points, new LogScale(covariates, logScaled)));
        }

        private int at(double[] x) {
            Coordinates.requirePoint(covariates.size(), x);
            return points.indexOf(x);
        }
    }
}
