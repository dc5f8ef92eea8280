package org.stokrig.internal.verification.harness;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.stokrig.internal.storage.Fields;
import org.stokrig.theory.CovariateLaw;

/** The laws of one covariate that the checks use. Several covariates are independent. */
@SuppressWarnings("ImmutableEnumChecker") // Both kinds of law are immutable.
public enum CovariateDistribution {
    UNIFORM(CovariateLaw.uniform(0, 1), UniformContinuousDistribution.of(0, 1), 0, 1),
    /** Integrals end six standard deviations from the mean. */
    NORMAL(CovariateLaw.normal(0.5, 0.25), NormalDistribution.of(0.5, 0.25), -1, 2),
    TRUNCATED(CovariateLaw.truncatedNormal(0.3, 0.4, 0, 1), TruncatedNormalDistribution.of(0.3, 0.4, 0, 1), 0, 1);

    private static final int MOMENT_NODES = 1000;

    private final CovariateLaw law;
    private final ContinuousDistribution distribution;
    private final double low;
    private final double high;

    /** Points, and the weights with which they give an expectation. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Rule(double[][] points, double[] weights) {
        public <T> double mean(List<T> atPoints, ToDoubleFunction<T> quantity) {
            return IntStream.range(0, weights.length)
                    .mapToDouble(i -> weights[i] * quantity.applyAsDouble(atPoints.get(i)))
                    .sum();
        }
    }

    CovariateDistribution(CovariateLaw law, ContinuousDistribution distribution, double low, double high) {
        this.law = law;
        this.distribution = distribution;
        this.low = low;
        this.high = high;
    }

    public CovariateLaw law(int d) {
        return law.repeated(d);
    }

    public double[][] sample(int count, int d, UniformRandomProvider random) {
        return law(d).sample(count, random.nextLong());
    }

    /** One random point in each of about {@code cells} equal cells: unbiased, and far steadier than plain draws. */
    public Rule stratified(int cells, int d, UniformRandomProvider random) {
        int side = (int) Math.round(Math.pow(cells, 1.0 / d));
        double width = (high - low) / side;
        double[][] points = new double[(int) Math.round(Math.pow(side, d))][d];
        double[] weights = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            weights[i] = 1;
            int rest = i;
            for (int j = 0; j < d; j++) {
                points[i][j] = low + width * (rest % side + random.nextDouble());
                weights[i] *= width * distribution.density(points[i][j]);
                rest /= side;
            }
        }
        return new Rule(points, weights);
    }

    /** The covariate that lies so many standard deviations from its mean. */
    public double at(double deviations) {
        return distribution.getMean() + deviations * Math.sqrt(distribution.getVariance());
    }

    /** The fourth moment of the standardised covariate. */
    public double kurtosis() {
        double width = (high - low) / MOMENT_NODES;
        double moment = IntStream.range(0, MOMENT_NODES)
                .mapToDouble(i -> low + width * (i + 0.5))
                .map(x -> Math.pow(x - distribution.getMean(), 4) * distribution.density(x) * width)
                .sum();
        return moment / Math.pow(distribution.getVariance(), 2);
    }

    @Override
    public String toString() {
        return Fields.nameOf(this);
    }
}
