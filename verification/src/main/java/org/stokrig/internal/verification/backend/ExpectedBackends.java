package org.stokrig.internal.verification.backend;

import java.util.List;
import org.stokrig.linalg.BackendUnavailableException;
import org.stokrig.linalg.Backends;

/** The backends that must work on this machine. */
public final class ExpectedBackends {
    private ExpectedBackends() {}

    /** All, but for jblas where it has no native library, and lapack where the system has none. */
    public static List<String> names() {
        boolean armOutsideLinux =
                "aarch64".equals(System.getProperty("os.arch")) && !"Linux".equals(System.getProperty("os.name"));
        return Backends.names().stream()
                .filter(name -> !(armOutsideLinux && name.equals("jblas")))
                .filter(name -> !name.equals("lapack") || hasLapack())
                .toList();
    }

    private static boolean hasLapack() {
        // The system's OpenBLAS, once loaded, would keep ours out.
        loads("openblas");
        return loads("lapack");
    }

    private static boolean loads(String backend) {
        try {
            Backends.named(backend);
            return true;
        } catch (BackendUnavailableException absent) {
            return false;
        }
    }
}
