package org.stokrig.internal.verification.harness;

import java.util.List;
import java.util.function.Function;

/**
 * Checks that run together.
 *
 * @param id what their ids start with
 */
public record CheckGroup(String id, Function<Trial, List<Check>> checks) {
    /** The outcomes on the trial's backend. If the checks throw, that is one failed check. */
    public List<Outcome> run(Trial trial) {
        String backend = trial.backend().name();
        try {
            return checks.apply(trial).stream()
                    .map(check -> new Outcome(backend, check))
                    .toList();
        } catch (RuntimeException e) {
            return List.of(Outcome.ofError(id + ".runs", backend, "the checks run to their end", e));
        }
    }
}
