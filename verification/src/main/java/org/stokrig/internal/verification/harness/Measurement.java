package org.stokrig.internal.verification.harness;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.TDistribution;
import org.stokrig.internal.numeric.Moments;
import org.stokrig.internal.results.Relation;
import org.stokrig.internal.results.Series;

/**
 * A mean over independent repeats, or a smooth function of such means.
 *
 * @param degrees the degrees of freedom of the standard error
 */
public record Measurement(double value, double standardError, double degrees) {
    public static final String ALLOWANCE = "the sampling error that Student's t exceeds once in 100,000";

    public static final double FALSE_ALARMS = 1e-5;

    private static final String LOG_ALLOWANCE = "; plus, on a log scale, " + ALLOWANCE;

    public static <T> Measurement of(List<T> repeats, ToDoubleFunction<T> quantity) {
        double[] values = repeats.stream().mapToDouble(quantity).toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        return new Measurement(mean, Moments.standardError(values, mean), values.length - 1);
    }

    /** The ratio of two means over the same repeats, with the standard error of its first-order expansion. */
    public static <T> Measurement ratio(List<T> repeats, ToDoubleFunction<T> above, ToDoubleFunction<T> below) {
        double scale = of(repeats, below).value;
        double ratio = of(repeats, above).value / scale;
        Measurement residual =
                of(repeats, repeat -> (above.applyAsDouble(repeat) - ratio * below.applyAsDouble(repeat)) / scale);
        return new Measurement(ratio, residual.standardError, residual.degrees);
    }

    /** Means over repeats at each number of points. */
    public static Series overSizes(String name, String yLabel, int[] sizes, List<Measurement> y) {
        return series(
                name, "m", yLabel, Arrays.stream(sizes).asDoubleStream().boxed().toList(), y);
    }

    public static Series series(String name, String xLabel, String yLabel, List<Double> x, List<Measurement> y) {
        return new Series(
                name,
                xLabel,
                yLabel,
                x,
                y.stream().map(Measurement::value).toList(),
                y.stream().map(Measurement::standardError).toList());
    }

    /** Σ weight·term over independent terms, with Satterthwaite's degrees of freedom. */
    public static Measurement sum(double[] weights, List<Measurement> terms) {
        double value = 0;
        double variance = 0;
        double spreadOfVariance = 0;
        for (int i = 0; i < weights.length; i++) {
            Measurement term = terms.get(i).times(weights[i]);
            double square = term.standardError * term.standardError;
            value += term.value;
            variance += square;
            spreadOfVariance += square * square / term.degrees;
        }
        return new Measurement(value, Math.sqrt(variance), variance * variance / spreadOfVariance);
    }

    public Measurement times(double factor) {
        return new Measurement(value * factor, standardError * Math.abs(factor), degrees);
    }

    public Measurement log() {
        return new Measurement(Math.log(value), standardError / value, degrees);
    }

    public Measurement exp() {
        return new Measurement(Math.exp(value), Math.exp(value) * standardError, degrees);
    }

    /** How far chance may take the value from its expectation. */
    public double allowance() {
        return halfWidth(FALSE_ALARMS);
    }

    /** Half the width of the 95% interval. */
    public double margin() {
        return halfWidth(0.05);
    }

    /** A check that the expectation does not exceed a bound. */
    public Check atMost(String id, String claim, double bound, String reason) {
        return Check.atMost(id, claim, value, bound, reason).allowing(this);
    }

    /** A check that the expectation lies in a range. */
    public Check between(String id, String claim, double low, double high, String reason) {
        return Check.between(id, claim, value, low, high, new Tolerance(0, reason))
                .allowing(this);
    }

    /** {@link #atMost} for a positive quantity with a long upper tail, whose logarithm is the nearer to normal. */
    public Check positiveAtMost(String id, String claim, double bound, String reason) {
        Tolerance chance = new Tolerance(bound * Math.expm1(log().allowance()), reason + LOG_ALLOWANCE);
        return new Check(id, claim, value, Relation.AT_MOST, bound, chance).withMargin(this);
    }

    /** {@link #between} for such a quantity. */
    public Check positiveBetween(String id, String claim, double low, double high, String reason) {
        double factor = Math.exp(log().allowance());
        return Check.between(id, claim, value, low / factor, high * factor, new Tolerance(0, reason + LOG_ALLOWANCE))
                .withMargin(this);
    }

    private double halfWidth(double outside) {
        return standardError > 0
                ? standardError * TDistribution.of(degrees).inverseSurvivalProbability(outside / 2)
                : standardError;
    }
}
