package org.stokrig.decision;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;

/**
 * A precision to reach, in one of two averages over the covariates. A design's IMSE is the average of its
 * {@linkplain org.stokrig.model.Interval#totalMse total mean squared error}. The IPFS is the average of
 * {@link Selection#pfs}, the probability of false selection.
 */
public final class Target {
    private final double value;
    private final @Nullable Goal goal;

    private Target(double value, @Nullable Goal goal) {
        this.value = value;
        this.goal = goal;
    }

    /** No design's IMSE is to exceed {@code value}, in the squared units of the response. */
    public static Target maxImse(double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new BadInputException("the target IMSE must be a positive number, not " + value);
        }
        return new Target(value, null);
    }

    /** The IPFS for {@code goal} is not to exceed {@code value}. */
    public static Target ipfs(double value, Goal goal) {
        if (!(value > 0 && value < 1)) {
            throw new BadInputException("the target IPFS must lie strictly between 0 and 1, not " + value);
        }
        return new Target(value, goal);
    }

    /** The greatest value that meets the target. */
    public double value() {
        return value;
    }

    /** Empty for a maximal IMSE. */
    Optional<Goal> goal() {
        return Optional.ofNullable(goal);
    }

    double measure(Forecast forecast) {
        return goal == null ? forecast.maxImse() : forecast.ipfs(goal);
    }

    /** Whether a design with this IMSE can stand in the way of the target. */
    boolean dependsOn(double imse) {
        return goal != null || imse > value;
    }

    @Override
    public String toString() {
        return goal == null ? "maximal IMSE " + value : "IPFS " + value + " to " + goal;
    }
}
