package org.stokrig.cli.option;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.output.Terminal;
import org.stokrig.decision.Goal;
import org.stokrig.internal.failure.BadInputException;
import picocli.CommandLine.Option;

/** The options that say which design is best, and what counts as a false selection. */
public final class GoalOptions {
    @Option(
            names = "--delta",
            paramLabel = "D",
            description = "The indifference zone: a selection is false if another design is better by D or more.")
    private @Nullable Double delta;

    @Option(names = "--maximize", description = "The greatest mean is best, and not the least.")
    private boolean maximize;

    @Option(
            names = "--minimize",
            description = "The least mean is best. This is the default, unless the model says otherwise.")
    private boolean minimize;

    /** The goal that these options state, if they state any. */
    public Optional<Goal> stated() {
        return delta != null || maximize || minimize ? Optional.of(orStrictest(Optional.empty())) : Optional.empty();
    }

    /** The model's own goal, with each part that an option gives replaced. One of the two must give δ. */
    public Goal required(Optional<Goal> own) {
        if (delta == null && own.isEmpty()) {
            throw new BadInputException(
                    "give --delta, the least difference between two designs that matters, in the response's units");
        }
        return orStrictest(own);
    }

    /** For the commands that need a goal only if they work on the IPFS. A wrong one is refused all the same. */
    public Goal orStrictest(Optional<Goal> own) {
        if (maximize && minimize) {
            throw new BadInputException("give at most one of --maximize and --minimize");
        }
        double zone = delta != null ? delta : own.map(Goal::delta).orElse(0.0);
        return maximize || (!minimize && own.filter(Goal::maximizes).isPresent())
                ? Goal.maximize(zone)
                : Goal.minimize(zone);
    }

    public void warnIfMissing(Goal goal, Terminal terminal) {
        if (delta == null && goal.delta() == 0) {
            terminal.warn("without --delta, every selection but the very best counts as false");
        }
    }
}
