package org.stokrig.internal.fitting;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.Order;
import org.stokrig.internal.solver.CrossValidation;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.warning.Warning;
import org.stokrig.internal.warning.WarningCode;
import org.stokrig.model.Observations;

/**
 * Finds a step in the response. A smooth model misses the two points beside a step, in opposite directions, and by far
 * more than it misses the rest.
 */
final class Jumps {
    /** The search costs an inverse, which is too much for a warning on more points than this. */
    private static final int MOST_POINTS = 600;

    private static final int FEWEST_POINTS = 8;

    /** Each of the two leave-one-out errors, in its own standard deviations and in the typical one. */
    private static final double LEAST_ERROR = 2;

    private static final double LEAST_CONTRAST = 3;

    /** The step, in standard deviations of the difference between the two sample means. */
    private static final double LEAST_STEP = 8;

    private static final double MEDIAN_OF_ABSOLUTE_NORMAL = 0.6745;

    private Jumps() {}

    static Optional<Warning> find(Observations runs, double[] runVariances, Posterior posterior) {
        if (runs.size() < FEWEST_POINTS || (runs.size() > MOST_POINTS && posterior.isCostlyToInvert())) {
            return Optional.empty();
        }
        double[] precisions = CrossValidation.precisions(posterior);
        double[] errors = posterior.weights().clone();
        Arrays.setAll(errors, i -> precisions[i] > 0 ? errors[i] / Math.sqrt(precisions[i]) : 0);
        int worst = IntStream.range(0, errors.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(errors[i])))
                .orElseThrow();
        double[][] x = Sample.coordinates(runs);
        int other = Arrays.stream(Order.of(Places.squaredDistances(x, Coordinates.point(x, worst), x)))
                .limit(2L * x.length + 2)
                .boxed()
                .min(Comparator.comparingDouble(i -> errors[i] * errors[worst]))
                .orElseThrow();
        double typical = Order.median(Arrays.stream(errors).map(Math::abs).toArray()) / MEDIAN_OF_ABSOLUTE_NORMAL;
        boolean opposed = -errors[other] * Math.signum(errors[worst]) > Math.max(LEAST_ERROR, LEAST_CONTRAST * typical);
        double noise = IntStream.of(worst, other)
                .mapToDouble(
                        i -> (runs.variance(i) > runVariances[i] ? runs.variance(i) : runVariances[i]) / runs.count(i))
                .sum();
        if (!opposed || Math.abs(runs.mean(worst) - runs.mean(other)) < LEAST_STEP * Math.sqrt(noise)) {
            return Optional.empty();
        }
        double[] one = runs.point(worst);
        double[] two = runs.point(other);
        boolean inOrder = Arrays.compare(one, two) < 0;
        return Optional.of(
                WarningCode.JUMP.with(Places.of(runs, inOrder ? one : two), Places.of(runs, inOrder ? two : one)));
    }
}
