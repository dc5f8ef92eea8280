package org.stokrig.internal.benchmarks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.storage.Json;
import org.stokrig.internal.verification.Depth;
import org.stokrig.internal.verification.Family;
import org.stokrig.internal.verification.Outcome;
import org.stokrig.internal.verification.Trial;
import org.stokrig.internal.verification.Verifier;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BackendUnavailableException;
import org.stokrig.linalg.Backends;

/**
 * A backend as the suite found it.
 *
 * @param description null if it did not load
 * @param reason why it did not load, or its first failed check; null if all is well
 */
record Entrant(
        String name,
        @Nullable String description,
        int checks,
        int failedChecks,
        @Nullable String reason) {
    /** Loads a backend, and runs the accuracy checks on it. */
    static Entrant examine(String name, int threads) {
        try {
            return examine(Backends.named(name).withThreads(threads));
        } catch (BackendUnavailableException e) {
            return new Entrant(name, null, 0, 0, e.getMessage());
        }
    }

    static Entrant examine(Backend backend) {
        Trial trial = new Trial(backend, Depth.QUICK, 0);
        List<Outcome> outcomes = Family.ACCURACY.stream()
                .flatMap(family -> Verifier.run(family, trial).stream())
                .toList();
        List<Outcome> failures =
                outcomes.stream().filter(outcome -> !outcome.check().passed()).toList();
        String reason = failures.isEmpty() ? null : failures.get(0).describe();
        return new Entrant(backend.name(), backend.description(), outcomes.size(), failures.size(), reason);
    }

    boolean available() {
        return description != null;
    }

    boolean accurate() {
        return reason == null;
    }

    ObjectNode toJson() {
        return Json.object()
                .put("name", name)
                .put("available", available())
                .put("description", description)
                .put("accurate", accurate())
                .put("checks", checks)
                .put("failedChecks", failedChecks)
                .put("reason", reason);
    }
}
