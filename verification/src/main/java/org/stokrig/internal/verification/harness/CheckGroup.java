package org.stokrig.internal.verification.harness;

import java.util.List;
import java.util.function.Function;
import org.stokrig.internal.results.Evidence;

/**
 * Checks that run together.
 *
 * <p>A new group goes into {@code Verifier.GROUPS}. Each check needs its claim and the reason for its tolerance, and
 * {@code ChecksTest} fails if the group has no control.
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

    /** Whether it runs on this one of the backends under test. */
    public boolean runsOn(String backend, List<String> all) {
        return scope == Scope.EVERY_BACKEND || standsForAll(backend, all);
    }

    /** Where one backend is enough, that is simd, or else the last. */
    private static boolean standsForAll(String backend, List<String> all) {
        return backend.equals(all.contains("simd") ? "simd" : all.get(all.size() - 1));
    }

    /** The outcomes on one of the backends under test. A check that is no evidence on a backend is kept only once. */
    public List<Outcome> run(Trial trial, List<String> all) {
        boolean keepsAll = standsForAll(trial.backend().name(), all);
        return run(trial).stream()
                .filter(outcome -> keepsAll
                        || !outcome.check().passed()
                        || Evidence.of(outcome.check().id()) == Evidence.OF_A_BACKEND)
                .toList();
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
