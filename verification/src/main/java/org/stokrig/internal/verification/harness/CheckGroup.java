package org.stokrig.internal.verification.harness;

import java.util.List;
import java.util.function.Function;

/**
 * Checks that run together.
 *
 * @param id what their ids start with
 */
public record CheckGroup(String id, Scope scope, Function<Trial, List<Check>> checks) {
    /** Where a group runs. */
    public enum Scope {
        EVERY_BACKEND,
        ONE_BACKEND
    }

    public CheckGroup(String id, Function<Trial, List<Check>> checks) {
        this(id, Scope.EVERY_BACKEND, checks);
    }

    /** Whether it runs on this one of the backends under test. Where one is enough, that is simd or else the last. */
    public boolean runsOn(String backend, List<String> all) {
        return scope == Scope.EVERY_BACKEND || backend.equals(all.contains("simd") ? "simd" : all.get(all.size() - 1));
    }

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
