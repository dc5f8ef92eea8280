package org.stokrig.linalg;

import java.util.List;

/** The backends that a test runs on. Only lapack may be absent; any other that does not load fails the test. */
public final class TestBackends {
    private TestBackends() {}

    public static List<String> names() {
        return Backends.names().stream()
                .filter(name -> !name.equals("lapack") || hasLapack())
                .toList();
    }

    private static boolean hasLapack() {
        // The system's OpenBLAS, once loaded, would keep ours out.
        Backends.named("openblas");
        try {
            Backends.named("lapack");
            return true;
        } catch (BackendUnavailableException absent) {
            return false;
        }
    }
}
