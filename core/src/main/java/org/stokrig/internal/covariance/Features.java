package org.stokrig.internal.covariance;

/**
 * Functions φ₁ … φᵣ with k(x, x′) = φ(x)ᵀφ(x′), exactly or nearly. They are a triangular map S of raw functions that
 * cost O(r) at a point. A tile holds some points' values as interleaved columns. Safe to share between threads.
 */
public interface Features extends AutoCloseable {
    int rank();

    /** Writes the raw functions at {@code count} points from {@code first} to a tile. */
    void raw(double[][] x, int first, int count, double[] tile);

    /** Turns a tile of raw values into features: b ← Sb. */
    void map(double[] tile, int count);

    /** Turns weights of the features into those of the raw functions: b ← Sᵀb. */
    void mapTransposed(double[] tile, int count);

    /** Writes k(x, x) − ‖φ(x)‖² for a tile of features to {@code into}. */
    void leftOver(double[][] x, int first, int count, double[] tile, double[] into);

    /** The least variance of an error, over the prior's, that rounding leaves meaningful among this many points. */
    double leastError(int points);

    @Override
    default void close() {}
}
