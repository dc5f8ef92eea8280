package org.stokrig.internal.reports;

import java.util.Optional;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.decision.Selector;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.theory.CovariateLaw;

/**
 * What decides which of a model's designs wins.
 *
 * @param law that of the covariates; without one, shares are of the data's range
 * @param constraints the selector's constraints in words; empty without any
 */
public record Aim(Goal goal, Selector selector, Optional<CovariateLaw> law, String constraints) {
    /** Finds the aim for a model file and its designs. */
    public interface Source {
        Aim of(StoredModel stored, DesignSet designs);
    }

    /** The model's own goal and law. Without a goal, the least mean wins by any margin. */
    public static final Source OWN = (stored, designs) -> {
        Goal goal = designs.goal().orElse(Goal.minimize(0));
        return new Aim(goal, designs.selector(goal), designs.law(), "");
    };

    String best() {
        return goal.maximizes() ? "greatest" : "least";
    }

    String among() {
        return constraints.isEmpty() ? "" : " among those that have " + constraints;
    }
}
