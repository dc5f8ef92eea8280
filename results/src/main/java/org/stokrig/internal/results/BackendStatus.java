package org.stokrig.internal.results;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.Engine;

/**
 * Whether a backend loaded and computes correctly.
 *
 * @param description null if it did not load
 * @param reason why it did not load, or its first failed check; null if all is well
 * @param threads those that it really uses, which a library may fix whatever it is asked for
 * @param kernel the set of routines that a native library chose for this processor
 * @param advice what would make it faster here
 */
public record BackendStatus(
        String name,
        boolean available,
        @Nullable String description,
        boolean accurate,
        int checks,
        int failedChecks,
        @Nullable String reason,
        Optional<Integer> threads,
        Optional<String> kernel,
        Optional<String> advice) {
    public static BackendStatus notLoaded(String name, String reason) {
        return new BackendStatus(
                name, false, null, false, 0, 0, reason, Optional.empty(), Optional.empty(), Optional.empty());
    }

    /** Of a backend that loaded, given each check that it failed, in words. */
    public static BackendStatus checked(String name, String description, int checks, List<String> failures) {
        return new BackendStatus(
                name,
                true,
                description,
                failures.isEmpty(),
                checks,
                failures.size(),
                failures.isEmpty() ? null : failures.get(0),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    public BackendStatus runningOn(Engine engine) {
        return new BackendStatus(
                name,
                available,
                description,
                accurate,
                checks,
                failedChecks,
                reason,
                Optional.of(engine.threads()),
                engine.kernel(),
                engine.advice());
    }
}
