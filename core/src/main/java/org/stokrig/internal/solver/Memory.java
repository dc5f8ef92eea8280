package org.stokrig.internal.solver;

import java.util.Locale;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.backends.OffHeap;
import org.stokrig.internal.failure.LackOfMemoryException;
import org.stokrig.linalg.Backend;

/** The JVM's free memory, and that of a dense matrix. Refusing work beforehand beats running out an hour in. */
public final class Memory {
    /** For the data, the optimiser's subsamples and the JVM's own slack. */
    public static final double HEADROOM = 1.1;

    private Memory() {}

    /** The bytes that a dense fit to this many points holds at its peak. */
    public static double needed(int points, Backend backend) {
        return HEADROOM * BuiltInBackend.adapt(backend).bytesPerEntry() * points * points;
    }

    /** The bytes of one Cholesky factor. */
    public static double ofFactor(int points, Backend backend) {
        return BuiltInBackend.adapt(backend).storage().bytesPerEntry() * points * points;
    }

    /** The bytes that the JVM may still take. Matrices outside the heap count against its limit too. */
    public static long available() {
        return OffHeap.available();
    }

    /** {@link #available}, after a garbage collection if it is less than {@code wanted}. */
    static long availableFor(double wanted) {
        if (wanted > available()) {
            OffHeap.collect();
        }
        return available();
    }

    /** The most points that a dense fit has room for. */
    public static int mostPoints(Backend backend) {
        return mostPoints((double) available(), backend);
    }

    public static int mostPoints(double bytes, Backend backend) {
        return (int) Math.sqrt(bytes / needed(1, backend));
    }

    /** Checks that there is room for one dense fit. */
    public static void require(int points, Backend backend) {
        double needed = needed(points, backend);
        double free = (double) availableFor(needed);
        if (needed > free) {
            throw refusal("a dense model of " + points + " points on " + backend.name(), needed, free);
        }
    }

    static LackOfMemoryException refusal(String what, double needed, double free) {
        return new LackOfMemoryException(String.format(
                Locale.ROOT,
                "%s needs %.0f MB, but Java has %.0f MB left; raise its limit with -Xmx (for the stokrig command, in"
                        + " JAVA_OPTS), or use fewer points or another solver",
                what,
                needed / 1e6,
                free / 1e6));
    }
}
