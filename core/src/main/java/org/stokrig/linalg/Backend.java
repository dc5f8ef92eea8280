package org.stokrig.linalg;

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

    /** Storage for the factor of a matrix with {@code order} rows. */
    Cholesky newCholesky(int order);
}
