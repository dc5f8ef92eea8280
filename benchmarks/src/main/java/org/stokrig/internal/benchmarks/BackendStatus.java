package org.stokrig.internal.benchmarks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.storage.Json;
import org.stokrig.internal.verification.backend.BackendChecks;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.internal.verification.harness.Outcome;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BackendUnavailableException;
import org.stokrig.linalg.Backends;

/**
 * A backend as the suite found it.
 *
 * @param description null if it did not load
 * @param reason why it did not load, or its first failed check; null if all is well
 */
record BackendStatus(
        String name,
        @Nullable String description,
        int checks,
        int failedChecks,
        @Nullable String reason) {
    /** Loads a backend, and runs the accuracy checks on it. */
    static BackendStatus examine(String name, int threads) {
        try {
            return examine(Backends.named(name).withThreads(threads));
        } catch (BackendUnavailableException e) {
            return new BackendStatus(name, null, 0, 0, e.getMessage());
        }
    }

    static BackendStatus examine(Backend backend) {
        Trial trial = new Trial(backend, Depth.QUICK, 0);
        List<Outcome> outcomes = BackendChecks.ACCURACY.stream()
                .flatMap(group -> group.run(trial).stream())
                .toList();
        List<Outcome> failures =
                outcomes.stream().filter(outcome -> !outcome.check().passed()).toList();
        String reason = failures.isEmpty() ? null : failures.get(0).describe();
        return new BackendStatus(backend.name(), backend.description(), outcomes.size(), failures.size(), reason);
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
