package org.stokrig.linalg;

import java.util.concurrent.Executor;
import org.stokrig.internal.backends.BuiltInBackend;

/**
 * A linear-algebra implementation. Instances are immutable and safe to share between threads.
 *
 * <p>To add one, implement this interface and {@link Cholesky}, and register a {@link BackendProvider}.
 */
public interface Backend {
    /** The name that {@link Backends#named} and {@code --backend} know it by. */
    String name();

    /** The library, its version, and whatever else decides its speed on this machine. */
    String description();

    /** The most threads that one operation uses. */
    int threads();

    /** This backend, using at most {@code threads} threads in one operation. */
    Backend withThreads(int threads);

    /**
     * This backend, taking its helper threads from {@code executor} and not from the library's own pool. So do the
     * models that are fitted or read with it. The calling thread works too, and never waits for a helper to start, so
     * the executor may be busy, bounded or the caller's own. Results do not depend on it.
     */
    default Backend withExecutor(Executor executor) {
        return BuiltInBackend.adapt(this).withExecutor(executor);
    }

    /** Storage for the factor of a matrix with {@code order} rows. */
    Cholesky newCholesky(int order);
}
