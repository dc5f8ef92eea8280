package org.stokrig.internal.results;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whether a backend loaded and computes correctly.
 *
 * @param description null if it did not load
 * @param reason why it did not load, or its first failed check; null if all is well
 */
public record BackendStatus(
        String name,
        boolean available,
        @Nullable String description,
        boolean accurate,
        int checks,
        int failedChecks,
        @Nullable String reason) {
    public static BackendStatus notLoaded(String name, String reason) {
        return new BackendStatus(name, false, null, false, 0, 0, reason);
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
                failures.isEmpty() ? null : failures.get(0));
    }
}
