package org.stokrig.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.numeric.Coordinates;

/**
 * The law, or distribution, of the covariates, the inputs that decide which design is best: independent ones, each with
 * a law of its own, or a sample of the user's. It is immutable.
 *
 * <pre>{@code
 * CovariateLaw cube = CovariateLaw.uniform(0, 1).repeated(3);
 * CovariateLaw mixed = CovariateLaw.product(List.of(CovariateLaw.normal(5, 2), CovariateLaw.uniform(0, 1)));
 * }</pre>
 */
public final class CovariateLaw {
    /** Below this, a double still tells a whole number from the halves beside it. */
    private static final long GREATEST_WHOLE = 1L << 50;

    /** Exactly one of these two is empty. */
    private final List<Marginal> marginals;

    private final double[][] points;

    private CovariateLaw(List<Marginal> marginals, double[][] points) {
        this.marginals = List.copyOf(marginals);
        this.points = points;
    }

    private static CovariateLaw independent(List<Marginal> marginals) {
        return new CovariateLaw(marginals, new double[0][]);
    }

    /** One covariate, uniform from {@code low} to {@code high}. If the two are equal, it is constant. */
    public static CovariateLaw uniform(double low, double high) {
        requireRange(low, high);
        return independent(List.of(new Marginal.Uniform(low, high)));
    }

    /** One normal covariate. */
    public static CovariateLaw normal(double mean, double standardDeviation) {
        return independent(List.of(normalMarginal(mean, standardDeviation)));
    }

    /** One covariate: a normal one with this mean and standard deviation, given that it lies in the range. */
    public static CovariateLaw truncatedNormal(double mean, double standardDeviation, double low, double high) {
        requireRange(low, high);
        return independent(List.of(new Marginal.TruncatedNormal(normalMarginal(mean, standardDeviation), low, high)));
    }

    /** One covariate that is a whole number: each from {@code low} to {@code high}, both included, is as likely. */
    public static CovariateLaw integer(long low, long high) {
        if (low < -GREATEST_WHOLE || high > GREATEST_WHOLE) {
            throw new BadInputException("a law's whole numbers must lie within " + GREATEST_WHOLE + " of 0");
        }
        return uniform((double) low, (double) high).rounded(0);
    }

    /** The covariates of all these laws, in order and independent. None of the laws may be {@link #empirical}. */
    public static CovariateLaw product(List<CovariateLaw> laws) {
        if (laws.isEmpty()) {
            throw new BadInputException("a law needs at least one covariate");
        }
        if (laws.stream().anyMatch(CovariateLaw::isEmpirical)) {
            throw new BadInputException(
                    "a sample cannot be combined with other laws; give a sample of all the covariates");
        }
        return independent(laws.stream().flatMap(law -> law.marginals.stream()).toList());
    }

    /** The law that gives each of these points, one array each, the same probability. */
    public static CovariateLaw empirical(double[][] points) {
        if (points.length == 0 || points[0].length == 0) {
            throw new BadInputException("a sample of the covariates needs at least one point and one covariate");
        }
        double[][] copy = Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
        for (double[] point : copy) {
            Coordinates.requirePoint(copy[0].length, point);
        }
        return new CovariateLaw(List.of(), copy);
    }

    /** The product of {@code times} copies of this law. */
    public CovariateLaw repeated(int times) {
        return product(Collections.nCopies(Math.max(0, times), this));
    }

    /**
     * This law with whole numbers for one covariate, counted from 0. A uniform covariate becomes {@link #integer} on
     * its range; any other is rounded to the nearest whole number in its range.
     */
    public CovariateLaw rounded(int covariate) {
        Objects.checkIndex(covariate, dimension());
        if (isEmpirical()) {
            double[][] whole = atoms();
            Arrays.stream(whole).forEach(point -> point[covariate] = Math.rint(point[covariate]) + 0.0);
            return new CovariateLaw(List.of(), whole);
        }
        List<Marginal> changed = new ArrayList<>(marginals);
        changed.set(covariate, Marginal.Whole.within(marginals.get(covariate)));
        return independent(changed);
    }

    /** Whether a covariate, counted from 0, takes only whole numbers. */
    public boolean isInteger(int covariate) {
        Objects.checkIndex(covariate, dimension());
        return isEmpirical()
                ? Arrays.stream(points).allMatch(point -> point[covariate] == Math.rint(point[covariate]))
                : marginals.get(covariate) instanceof Marginal.Whole;
    }

    /** The number of covariates. */
    public int dimension() {
        return isEmpirical() ? points[0].length : marginals.size();
    }

    /**
     * Independent draws, one array each; from an empirical law, with replacement. With the same seed, a larger sample
     * starts with the smaller one.
     */
    public double[][] sample(int count, long seed) {
        if (count < 0) {
            throw new BadInputException("a sample cannot have " + count + " points");
        }
        UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
        double[][] sample = new double[count][];
        Arrays.setAll(sample, i -> draw(random));
        return sample;
    }

    /**
     * A space-filling sample: points that follow the law, and lie more evenly than independent draws. It is a Latin
     * hypercube whose points keep apart; of an empirical law, it is one point from each of {@code count} equal parts. A
     * law with few distinct points gives some of them more than once.
     */
    public double[][] spread(int count, long seed) {
        if (count < 1) {
            throw new BadInputException("a space-filling sample cannot have " + count + " points");
        }
        return isEmpirical()
                ? StratifiedSample.of(points, count)
                : LatinHypercube.of(marginals, count, RandomSource.XO_RO_SHI_RO_128_PP.create(seed));
    }

    private double[] draw(UniformRandomProvider random) {
        if (isEmpirical()) {
            return points[random.nextInt(points.length)].clone();
        }
        double[] point = new double[marginals.size()];
        // The middle of one of 2⁵² equal cells, so never 0 or 1.
        Arrays.setAll(point, j -> marginals.get(j).quantile(((random.nextLong() >>> 12) + 0.5) * 0x1p-52));
        return point;
    }

    /** The low corner of a box that holds the law. A normal covariate is cut 4 standard deviations from its mean. */
    public double[] lower() {
        return isEmpirical()
                ? extremes(DoubleSummaryStatistics::getMin)
                : marginals.stream().mapToDouble(Marginal::low).toArray();
    }

    /** The high corner of the box that {@link #lower} describes. */
    public double[] upper() {
        return isEmpirical()
                ? extremes(DoubleSummaryStatistics::getMax)
                : marginals.stream().mapToDouble(Marginal::high).toArray();
    }

    private double[] extremes(ToDoubleFunction<DoubleSummaryStatistics> end) {
        return IntStream.range(0, dimension())
                .mapToObj(j ->
                        Arrays.stream(points).mapToDouble(point -> point[j]).summaryStatistics())
                .mapToDouble(end)
                .toArray();
    }

    /** A copy of the points of an {@link #empirical} law. Any other law has none. */
    public double[][] atoms() {
        return Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
    }

    boolean isEmpirical() {
        return marginals.isEmpty();
    }

    /** The law of each covariate; none if the law is empirical. */
    List<Marginal> marginals() {
        return marginals;
    }

    /** The points of an empirical law, which the caller must not change. */
    double[][] points() {
        return points;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CovariateLaw law
                && marginals.equals(law.marginals)
                && Arrays.deepEquals(points, law.points);
    }

    @Override
    public int hashCode() {
        return 31 * marginals.hashCode() + Arrays.deepHashCode(points);
    }

    @Override
    public String toString() {
        return isEmpirical()
                ? "a sample of " + points.length + " points"
                : marginals.stream().map(Marginal::toString).collect(Collectors.joining(" x "));
    }

    private static Marginal.Normal normalMarginal(double mean, double deviation) {
        Coordinates.requireOrdinary("a law's mean", mean);
        Coordinates.requireOrdinary("a law's standard deviation", deviation);
        if (deviation <= 0) {
            throw new BadInputException("a law's standard deviation must be positive, not " + deviation);
        }
        return new Marginal.Normal(mean, deviation);
    }

    private static void requireRange(double low, double high) {
        Coordinates.requireOrdinary("a law's low end", low);
        Coordinates.requireOrdinary("a law's high end", high);
        if (low > high) {
            throw new BadInputException("a law's low end, " + low + ", lies above its high end, " + high);
        }
    }
}
