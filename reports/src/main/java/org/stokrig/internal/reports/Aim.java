package org.stokrig.internal.reports;

import org.stokrig.decision.Goal;

/**
 * Which of a model's designs wins.
 *
 * @param best "least" or "greatest", as the goal has it
 */
public record Aim(Goal goal, String best) {
    /** The least mean wins, by any margin. */
    public static final Aim LEAST = new Aim(Goal.minimize(0), "least");
}
