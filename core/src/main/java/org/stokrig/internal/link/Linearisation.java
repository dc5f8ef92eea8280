package org.stokrig.internal.link;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;

/**
 * A link, taken as a straight line about a latent value at each point. That turns the sample means into a working
 * sample for ordinary kriging. The working values are linear in the sample means, so what is estimated is the mean
 * response, where kriging the logarithms of the runs would give a median.
 *
 * @param atTies whether the link's bound is a value that many runs take exactly
 * @param power the variance of a run follows this power of the link's slope
 */
@SuppressWarnings("ArrayRecordComponent")
public record Linearisation(LinkFunction link, boolean atTies, double power, double[] latent) {
    /** Well above what a fit finds, and low enough that no variance overflows. */
    private static final int HIGHEST_POWER = 10;

    /** A straight line overshoots an exponential by far, so a latent value moves at most this much at a time. */
    private static final double LONGEST_MOVE = 1.5;

    /** A mean that is 1e-13 of the usual distance from its bound is at the bound. */
    private static final double FARTHEST = 30;

    /** Far from the data that term would swamp every average, so it is held to this factor. */
    private static final double MOST_SKEW = 6;

    /** The working sample, from the sample means and the variances of their errors. */
    public Sample working(Sample means) {
        double[] values = new double[latent.length];
        double[] errors = new double[latent.length];
        for (int i = 0; i < values.length; i++) {
            double slope = link.slope(latent[i]);
            values[i] = latent[i] + (means.values()[i] - link.mean(latent[i])) / slope;
            errors[i] = means.errors()[i] / slope / slope;
        }
        return new Sample(means.x(), values, errors);
    }

    /** What turns the log-likelihood of the working sample into that of the sample means. */
    public double logJacobian() {
        return -Arrays.stream(slopes()).map(Math::log).sum();
    }

    /** {@link LinkFunction#logSteepness} at each point. */
    public double[] logSteepness() {
        return Arrays.stream(latent).map(link::logSteepness).toArray();
    }

    /** |dμ/dη| at each point. */
    public double[] slopes() {
        return Arrays.stream(latent).map(value -> Math.abs(link.slope(value))).toArray();
    }

    /** The variances of runs at these latent values, from those that they would have at a steepness of 1. */
    public double[] variances(double[] shape, double[] at) {
        double[] variances = new double[shape.length];
        Arrays.setAll(variances, i -> shape[i] * Math.exp(power * link.logSteepness(within(at[i], 0, FARTHEST))));
        return variances;
    }

    public Linearisation movedTowards(double[] fitted) {
        double[] moved = new double[latent.length];
        Arrays.setAll(moved, i -> within(within(fitted[i], latent[i], LONGEST_MOVE), 0, FARTHEST));
        return new Linearisation(link, atTies, power, moved);
    }

    /** The longest move from here to these latent values. */
    public double distanceTo(double[] fitted) {
        return IntStream.range(0, latent.length)
                .mapToDouble(i -> Math.abs(within(fitted[i], 0, FARTHEST) - latent[i]))
                .max()
                .orElseThrow();
    }

    /**
     * The mean squared error of the response's mean, for a latent value with this mean and variance. Under noise that
     * grows with the mean, the truth may lie far above a low estimate: the law is then nearly inverse gamma, whose
     * second moment adds six times the variance to the first-order term.
     */
    public double mse(double centre, double variance) {
        double slope = link.slope(centre);
        return slope * slope * variance * Math.min(MOST_SKEW, 1 + 6 * variance * Math.max(0, Math.min(1, power - 1)));
    }

    /**
     * The mean response at {@code reach} from a latent value, with either sign. A count of rare events is nearly normal
     * in its cube root, so at ties an interval can extend to the bound itself.
     */
    public double limit(double centre, double reach) {
        if (!atTies) {
            return link.mean(centre + reach);
        }
        double away = Math.signum(link.logSteepness(centre + 1) - link.logSteepness(centre - 1)) >= 0 ? 1 : -1;
        return link.mean(centre + away * 3 * Math.log(Math.max(0, 1 + away * reach / 3)));
    }

    public Linearisation withPower(double value) {
        return new Linearisation(link, atTies, value, latent);
    }

    public Linearisation at(double[] values) {
        return new Linearisation(
                link,
                atTies,
                power,
                Arrays.stream(values).map(value -> within(value, 0, FARTHEST)).toArray());
    }

    private static double within(double value, double centre, double reach) {
        return Math.max(centre - reach, Math.min(centre + reach, value));
    }

    public ObjectNode toJson() {
        return link.toJson().put("atTies", atTies).put("power", power).set("latent", Json.array(latent));
    }

    public static Linearisation fromJson(JsonNode json, int points) {
        double[] latent = Fields.numbers(json, "latent");
        Fields.check(latent.length == points, "the link needs a latent value for each point");
        double power = Fields.number(json, "power");
        Fields.check(power >= 0 && power <= HIGHEST_POWER, "the link's power must lie between 0 and " + HIGHEST_POWER);
        return new Linearisation(LinkFunction.fromJson(json), Fields.flag(json, "atTies"), power, latent).at(latent);
    }
}
