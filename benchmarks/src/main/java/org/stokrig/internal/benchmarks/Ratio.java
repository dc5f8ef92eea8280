package org.stokrig.internal.benchmarks;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.TDistribution;
import org.stokrig.internal.numeric.Moments;

/**
 * One time over another, estimated from the logarithms of their forks' times.
 *
 * <p>Two or three forks can agree by chance, and would then seem certain. So the variance between forks is moderated:
 * it is pooled with that of a shared host, which has the weight of two forks and fades as forks are added.
 *
 * @param degrees of freedom of the standard error
 * @param repeated whether each side has two forks or more
 */
record Ratio(double logarithm, double standardError, double degrees, boolean repeated) {
    /** The standard deviation of a fork's log time that is assumed before any is seen. */
    private static final double PRIOR_SPREAD = 0.07;

    private static final int PRIOR_DEGREES = 2;

    /** Each side of a 95% interval. */
    static final double TAIL = 0.025;

    /** For forks that did not run in turns, by Welch's method. */
    static Ratio of(Timing numerator, Timing denominator) {
        Ratio above = meanOf(numerator.logTimes(), PRIOR_SPREAD);
        Ratio below = meanOf(denominator.logTimes(), PRIOR_SPREAD);
        double error = Math.hypot(above.standardError, below.standardError);
        double degrees = Math.pow(error, 4)
                / (Math.pow(above.standardError, 4) / above.degrees + Math.pow(below.standardError, 4) / below.degrees);
        return new Ratio(above.logarithm - below.logarithm, error, degrees, above.repeated && below.repeated);
    }

    /** For forks that ran in turns, so that a change in the machine's speed cancels within each pair. */
    static Ratio paired(Timing numerator, Timing denominator) {
        double[] above = numerator.logTimes();
        double[] below = denominator.logTimes();
        double[] differences = new double[Math.min(above.length, below.length)];
        Arrays.setAll(differences, i -> above[i] - below[i]);
        return meanOf(differences, Math.sqrt(2) * PRIOR_SPREAD);
    }

    private static Ratio meanOf(double[] values, double priorSpread) {
        int count = values.length;
        double squares = count > 1 ? (count - 1) * Moments.variance(values) : 0;
        int degrees = PRIOR_DEGREES + count - 1;
        double variance = (PRIOR_DEGREES * priorSpread * priorSpread + squares) / degrees;
        return new Ratio(Moments.mean(values), Math.sqrt(variance / count), degrees, count > 1);
    }

    /** A bound as it is reported: NaN for single forks, whose spread is only the assumed one. */
    double reported(double bound) {
        return repeated ? bound : Double.NaN;
    }

    double value() {
        return Math.exp(logarithm);
    }

    /** With {@link #upper}, the 95% interval. */
    double lower() {
        return Math.exp(logarithm - margin());
    }

    double upper() {
        return Math.exp(logarithm + margin());
    }

    /** Whether the true ratio is above this bound, with no more than this risk of being wrong. */
    boolean isAbove(double bound, double risk) {
        return TDistribution.of(degrees).survivalProbability((logarithm - Math.log(bound)) / standardError) < risk;
    }

    boolean isBelow(double bound, double risk) {
        return TDistribution.of(degrees).survivalProbability((Math.log(bound) - logarithm) / standardError) < risk;
    }

    private double margin() {
        return TDistribution.of(degrees).inverseSurvivalProbability(TAIL) * standardError;
    }
}
