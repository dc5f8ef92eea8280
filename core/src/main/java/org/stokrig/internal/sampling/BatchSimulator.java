package org.stokrig.internal.sampling;

/** A simulator that is better asked for many runs at once, as a cluster is. */
public interface BatchSimulator {
    /**
     * The response of each run: that of a design at a point, with a {@link java.util.SplittableRandom} of that seed.
     */
    double[] runAll(String[] designs, double[][] points, long[] seeds);
}
