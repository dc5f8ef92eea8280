package org.stokrig.internal.backends;

/**
 * A factor that can solve right-hand sides in its own layout, which spares a caller two copies, and 13% of the time of
 * many predictions at m = 1000. A strip is {@link #stripWidth} interleaved columns, and strips lie {@link #stripLength}
 * entries apart.
 */
public interface StripSolver {
    int stripWidth();

    int stripLength();

    /** The number of strips that are best written, solved and read back together. */
    int stripsAtOnce();

    /** Replaces so many strips B by L⁻¹B, on the calling thread. */
    void solveStrips(double[] values, int count);
}
