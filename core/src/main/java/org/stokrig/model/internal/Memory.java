package org.stokrig.model.internal;

import java.util.Locale;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.internal.BuiltInBackend;

/** Refuses a dense fit beforehand if its matrices cannot fit, which beats running out of memory an hour in. */
public final class Memory {
    /** For the data, the optimiser's subsamples and the JVM's own slack. */
    private static final double HEADROOM = 1.1;

    /** The bound that the built-in backends keep, and the guess for any other. */
    private static final int MOST_BYTES_PER_ENTRY = 24;

    private Memory() {}

    /** The bytes that a fit to this many points holds at its peak. */
    public static double needed(int points, Backend backend) {
        int perEntry = backend instanceof BuiltInBackend builtIn ? builtIn.bytesPerEntry() : MOST_BYTES_PER_ENTRY;
        return HEADROOM * perEntry * points * points;
    }

    /** The bytes that the JVM may still take. It is also the limit that JavaCPP sets on memory outside the heap. */
    public static long available() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    }

    /** The most points that a fit has room for. */
    public static int mostPoints(Backend backend) {
        return (int) Math.sqrt(available() / needed(1, backend));
    }

    /** Checks that there is room for one fit. */
    public static void require(int points, Backend backend) {
        double needed = needed(points, backend);
        if (needed > available()) {
            System.gc();
        }
        if (needed > available()) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "a dense model of %d points on %s needs %.0f MB, but Java has %.0f MB left; raise its limit with"
                            + " -Xmx (for the stokrig command, in JAVA_OPTS), or use fewer points",
                    points,
                    backend.name(),
                    needed / 1e6,
                    available() / 1e6));
        }
    }
}
