package org.stokrig.internal.numeric;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Maximises a smooth function of a few variables inside a box, by damped BFGS, or by Newton's steps if the function
 * offers its curvature, on the variables that are not held at a bound. The variables are logarithms and the function a
 * log-likelihood, so absolute tolerances are free of scale. A trial point costs only a value, a third of the cost of a
 * gradient.
 */
public final class QuasiNewton {
    public static final int MOST_STEPS = 300;

    private static final int MOST_TRIALS = 12;
    private static final double LONGEST_STEP = 2.5;
    private static final double SHORTEST_STEP = 1e-7;
    private static final double SUFFICIENT_GAIN = 1e-4;
    private static final double NEGLIGIBLE_GAIN = 1e-5;

    /** Guards against a curvature estimate that is too high along a ridge, and so promises too little. */
    private static final double NEGLIGIBLE_SLOPE = 1e-2;

    /** With the function's own curvature, a step that promises less than this is the last. */
    private static final double LAST_GAIN = NEGLIGIBLE_GAIN;

    /** The longest step that is taken on trust. */
    private static final double TRUSTED_STEP = 0.5;

    /**
     * Added to the curvature of a function that has a trusted gain, so that variables which hardly matter do not hold
     * the others up.
     */
    private static final double LEAST_CURVATURE = 0.25;

    /** Newton's steps that have not ended by now are misled by their curvature, and BFGS takes over. */
    private static final int MOST_NEWTON_STEPS = 15;

    /** The function. */
    public interface Objective {
        double value(double[] x);

        /** The gradient where {@link #value} was last called. */
        double[] gradient();

        /**
         * Something close to minus the Hessian there, if the function has it. It then takes the place of BFGS's
         * estimate.
         */
        default Optional<DMatrixRMaj> curvature() {
            return Optional.empty();
        }

        /**
         * A step by that curvature which promises less than this is the last, and is taken without a look at where it
         * lands.
         */
        default double trustedGain() {
            return 0;
        }
    }

    /**
     * Where the optimiser ended.
     *
     * @param curvature the estimate of minus the Hessian, for a later search of a similar function
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Maximum(
            double[] x, double value, @Nullable DMatrixRMaj curvature, boolean converged) {}

    private final Objective objective;
    private final double[] lower;
    private final double[] upper;
    private final int size;
    private final int mostSteps;

    public QuasiNewton(Objective objective, double[] lower, double[] upper) {
        this(objective, lower, upper, MOST_STEPS);
    }

    public QuasiNewton(Objective objective, double[] lower, double[] upper, int mostSteps) {
        this.mostSteps = mostSteps;
        this.objective = objective;
        this.lower = lower;
        this.upper = upper;
        this.size = lower.length;
    }

    /**
     * Goes uphill from {@code start}.
     *
     * @param pointless says of a point and its value that the search can only end where an earlier one did
     */
    public Maximum maximise(double[] start, @Nullable DMatrixRMaj guess, BiPredicate<double[], Double> pointless) {
        Maximum at = new Maximum(start, objective.value(start), guess, true);
        if (!Double.isFinite(at.value())) {
            return new Maximum(start, at.value(), guess, false);
        }
        if (size == 0) {
            return at;
        }
        double[] gradient = objective.gradient();
        DMatrixRMaj curvature = guess == null ? null : guess.copy();
        boolean newton = true;
        for (int iteration = 0; iteration < mostSteps; iteration++) {
            boolean[] held = held(at.x(), gradient);
            double steepest = steepest(gradient, held);
            DMatrixRMaj own = newton && iteration < MOST_NEWTON_STEPS
                    ? objective.curvature().orElse(null)
                    : null;
            newton = own != null;
            curvature = own != null ? damped(own, gradient) : curvature;
            double[] step = direction(at.x(), gradient, held, curvature != null ? curvature : identity(steepest));
            double promised = GramSchmidt.dot(gradient, step) / 2;
            if (newton && promised < objective.trustedGain()) {
                double share = Math.min(1, TRUSTED_STEP / steepest(step, held));
                return new Maximum(
                        moved(at.x(), step, share), at.value() + share * (2 - share) * promised, curvature, true);
            }
            boolean flat = newton ? promised < LAST_GAIN : steepest < NEGLIGIBLE_SLOPE && promised < NEGLIGIBLE_GAIN;
            if (flat || pointless.test(at.x(), at.value())) {
                return new Maximum(at.x(), at.value(), curvature, true);
            }
            Maximum next = searchLine(at, gradient, step);
            if (next == null) {
                if (curvature == null) {
                    // Not even the steepest direction gains: the function is as flat as its rounding error.
                    return at;
                }
                curvature = null;
                newton = false;
                continue;
            }
            double[] nextGradient = objective.gradient();
            curvature = update(curvature, difference(next.x(), at.x()), difference(gradient, nextGradient), held);
            at = next;
            gradient = nextGradient;
        }
        return new Maximum(at.x(), at.value(), curvature, false);
    }

    /** A variable with a slope and next to no curvature then moves by about 2, and not without end. */
    private DMatrixRMaj damped(DMatrixRMaj curvature, double[] gradient) {
        for (int i = 0; i < size; i++) {
            curvature.add(
                    i,
                    i,
                    Math.abs(gradient[i]) / 2 + (objective.trustedGain() > 0 ? LEAST_CURVATURE : NEGLIGIBLE_GAIN));
        }
        return curvature;
    }

    private double[] moved(double[] from, double[] step, double share) {
        double[] x = new double[size];
        Arrays.setAll(x, i -> Math.max(lower[i], Math.min(upper[i], from[i] + share * step[i])));
        return x;
    }

    private boolean[] held(double[] x, double[] push) {
        boolean[] held = new boolean[size];
        for (int i = 0; i < size; i++) {
            held[i] = (x[i] <= lower[i] && push[i] < 0) || (x[i] >= upper[i] && push[i] > 0);
        }
        return held;
    }

    private double steepest(double[] gradient, boolean[] held) {
        double steepest = 0;
        for (int i = 0; i < size; i++) {
            steepest = Math.max(steepest, held[i] ? 0 : Math.abs(gradient[i]));
        }
        return steepest;
    }

    private DMatrixRMaj identity(double scale) {
        DMatrixRMaj matrix = CommonOps_DDRM.identity(size);
        CommonOps_DDRM.scale(Math.max(scale, NEGLIGIBLE_GAIN), matrix);
        return matrix;
    }

    /** Newton's step on the free variables. One that it would push out of the box is held as well. */
    private double[] direction(double[] x, double[] gradient, boolean[] held, DMatrixRMaj curvature) {
        DMatrixRMaj reduced = curvature.copy();
        DMatrixRMaj slopes = new DMatrixRMaj(gradient);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size && held[i]; j++) {
                reduced.set(i, j, i == j ? 1 : 0);
                reduced.set(j, i, i == j ? 1 : 0);
                slopes.set(i, 0);
            }
        }
        DMatrixRMaj step = new DMatrixRMaj(size, 1);
        if (!CommonOps_DDRM.solveSPD(reduced, slopes, step)) {
            return slopes.data;
        }
        boolean[] blocked = held(x, step.data);
        boolean more = false;
        for (int i = 0; i < size; i++) {
            more |= blocked[i] && !held[i];
            blocked[i] |= held[i];
        }
        return more ? direction(x, gradient, blocked, curvature) : step.data;
    }

    /** Backtracks along the step, folded into the box, to a point that gains enough. */
    private @Nullable Maximum searchLine(Maximum from, double[] gradient, double[] step) {
        double length = steepest(step, new boolean[size]);
        double share = Math.min(1, LONGEST_STEP / length);
        for (int trial = 0; trial < MOST_TRIALS && share * length > SHORTEST_STEP; trial++) {
            double[] x = moved(from.x(), step, share);
            double promised = GramSchmidt.dot(gradient, difference(x, from.x()));
            double value = promised > 0 ? objective.value(x) : Double.NEGATIVE_INFINITY;
            double gain = value - from.value();
            if (gain > 0 && gain >= SUFFICIENT_GAIN * promised) {
                return new Maximum(x, value, null, true);
            }
            // The top of the parabola through what is known.
            share *= Double.isFinite(gain) ? Math.max(0.1, Math.min(0.5, promised / (2 * (promised - gain)))) : 0.25;
        }
        return null;
    }

    /** BFGS with Powell's damping, which keeps the estimate positive definite where the function is not concave. */
    private DMatrixRMaj update(@Nullable DMatrixRMaj curvature, double[] moved, double[] turned, boolean[] held) {
        double along = GramSchmidt.dot(moved, turned);
        double squared = GramSchmidt.dot(moved, moved);
        DMatrixRMaj matrix = curvature != null ? curvature : identity(Math.abs(along) / squared);
        double[] expected = CommonOps_DDRM.mult(matrix, new DMatrixRMaj(moved), null).data;
        double expectedAlong = GramSchmidt.dot(moved, expected);
        double trust = along >= 0.2 * expectedAlong ? 1 : 0.8 * expectedAlong / (expectedAlong - along);
        double[] damped = new double[size];
        Arrays.setAll(damped, i -> held[i] ? expected[i] : trust * turned[i] + (1 - trust) * expected[i]);
        double dampedAlong = GramSchmidt.dot(moved, damped);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix.add(i, j, damped[i] * damped[j] / dampedAlong - expected[i] * expected[j] / expectedAlong);
            }
        }
        return matrix;
    }

    private static double[] difference(double[] a, double[] b) {
        double[] difference = new double[a.length];
        Arrays.setAll(difference, i -> a[i] - b[i]);
        return difference;
    }
}
