package org.stokrig.internal.backends;

import java.util.Optional;
import java.util.function.IntFunction;
import org.stokrig.linalg.Backend;

/**
 * What really does a backend's arithmetic on this machine.
 *
 * @param threads the most threads that a large factorisation uses, which a library may fix whatever it was asked for
 * @param kernel the set of routines that a native library chose for this processor, such as Haswell, if it says
 * @param advice what the user can do to make the backend faster here, if anything
 */
public record Engine(int threads, Optional<String> kernel, Optional<String> advice) {
    /** For Java code that uses as many threads as it is asked to. */
    public static final IntFunction<Engine> JAVA = threads -> new Engine(threads, Optional.empty(), Optional.empty());

    /** Asks a backend. This may start a short process the first time. A user's own backend is taken at its word. */
    public static Engine of(Backend backend) {
        return BuiltInBackend.adapt(backend).engine().apply(backend.threads());
    }
}
