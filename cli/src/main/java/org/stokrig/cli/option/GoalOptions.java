package org.stokrig.cli.option;

import java.util.Objects;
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

    public Goal required() {
        if (delta == null) {
            throw new BadInputException(
                    "give --delta, the least difference between two designs that matters, in the response's units");
        }
        return goal(delta);
    }

    /** For the commands that need a goal only if they work on the IPFS. A wrong one is refused all the same. */
    public Goal orStrictest() {
        return goal(Objects.requireNonNullElse(delta, 0.0));
    }

    public boolean maximizes() {
        return maximize;
    }

    public void warnIfMissing(Terminal terminal) {
        if (delta == null) {
            terminal.warn("without --delta, every selection but the very best counts as false");
        }
    }

    private Goal goal(double zone) {
        return maximize ? Goal.maximize(zone) : Goal.minimize(zone);
    }
}
