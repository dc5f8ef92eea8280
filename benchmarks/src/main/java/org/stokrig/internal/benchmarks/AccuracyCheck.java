package org.stokrig.internal.benchmarks;

import java.util.List;
import org.stokrig.internal.backends.Engine;
import org.stokrig.internal.results.BackendStatus;
import org.stokrig.internal.verification.backend.BackendChecks;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.internal.verification.harness.Outcome;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BackendUnavailableException;
import org.stokrig.linalg.Backends;

/** Runs the accuracy checks on a backend, since one that fails them must not be recommended however fast it is. */
final class AccuracyCheck {
    private AccuracyCheck() {}

    static BackendStatus run(String name, int threads) {
        try {
            return run(Backends.named(name).withThreads(threads));
        } catch (BackendUnavailableException e) {
            return BackendStatus.notLoaded(name, String.valueOf(e.getMessage()));
        }
    }

    static BackendStatus run(Backend backend) {
        Trial trial = new Trial(backend, Depth.QUICK, 0);
        List<Outcome> outcomes = BackendChecks.ACCURACY.stream()
                .flatMap(group -> group.run(trial).stream())
                .toList();
        List<String> failures = outcomes.stream()
                .filter(outcome -> !outcome.check().passed())
                .map(Outcome::describe)
                .toList();
        return BackendStatus.checked(backend.name(), backend.description(), outcomes.size(), failures)
                .runningOn(Engine.of(backend));
    }
}
