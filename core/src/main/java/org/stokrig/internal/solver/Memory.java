package org.stokrig.internal.solver;

import java.util.Locale;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.failure.LackOfMemoryException;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Solver;

/** Refuses a fit beforehand if its matrices cannot fit, which beats running out of memory an hour in. */
public final class Memory {
    /** For the data, the optimiser's subsamples and the JVM's own slack. */
    private static final double HEADROOM = 1.1;

    /** The bound that the built-in backends keep, and the guess for any other. */
    private static final int MOST_BYTES_PER_ENTRY = 24;

    /** The filter, the smoother and the regression of a constant trend, with the sorted sample. */
    private static final int STATE_SPACE_BYTES_PER_POINT = 320;

    /** Woodbury's identity keeps some 20 numbers for a point, and three copies of its covariates. */
    private static final int WOODBURY_BYTES_PER_POINT = 160;

    private static final int BYTES_PER_COVARIATE = 24;

    /** Over r²: M and the matrix of its gradient, or the candidates of a round of pivoting; but not the two factors. */
    private static final int WOODBURY_BYTES_PER_ENTRY = 36;

    /** Below this rank, it is worth a garbage collection to know the room better. */
    private static final int AMPLE_RANK = 4096;

    private Memory() {}

    /** The bytes that a fit to this many points holds at its peak. */
    public static double needed(int points, Backend backend) {
        int perEntry = backend instanceof BuiltInBackend builtIn ? builtIn.bytesPerEntry() : MOST_BYTES_PER_ENTRY;
        return HEADROOM * perEntry * points * points;
    }

    /** The same for any solver. The rank is that of a finite-rank or low-rank model. */
    public static double needed(Solver solver, int points, int dimension, double rank, Backend backend) {
        return switch (solver) {
            case DENSE, AUTO -> needed(points, backend);
            case STATE_SPACE -> HEADROOM * STATE_SPACE_BYTES_PER_POINT * points;
            case FINITE_RANK, LOW_RANK ->
                HEADROOM * (WOODBURY_BYTES_PER_POINT + BYTES_PER_COVARIATE * dimension) * points
                        + (HEADROOM * WOODBURY_BYTES_PER_ENTRY + 2 * needed(1, backend)) * rank * rank;
        };
    }

    /** The highest rank that a low-rank fit has room for, up to the number of points. */
    static int mostRank(int points, int dimension, Backend backend) {
        double base = needed(Solver.LOW_RANK, points, dimension, 0, backend);
        double perEntry = needed(Solver.LOW_RANK, 0, dimension, 1, backend);
        hasRoom(base + perEntry * Math.pow(Math.min(points, AMPLE_RANK), 2));
        return (int) Math.min(points, Math.sqrt(Math.max(1, (available() - base) / perEntry)));
    }

    /** Whether there is room for one dense fit. */
    public static boolean fits(int points, Backend backend) {
        double needed = needed(points, backend);
        return needed < Runtime.getRuntime().maxMemory() && hasRoom(needed);
    }

    private static boolean hasRoom(double needed) {
        if (needed > available()) {
            System.gc();
        }
        return needed <= available();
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

    /** Checks that there is room for one dense fit. */
    public static void require(int points, Backend backend) {
        require(Solver.DENSE, points, 0, 0, backend);
    }

    static void require(Solver solver, int points, int dimension, double rank, Backend backend) {
        double needed = needed(solver, points, dimension, rank, backend);
        if (!hasRoom(needed)) {
            throw new LackOfMemoryException(String.format(
                    Locale.ROOT,
                    "a %s model of %d points on %s needs %.0f MB, but Java has %.0f MB left; raise its limit with"
                            + " -Xmx (for the stokrig command, in JAVA_OPTS), or use fewer points%s",
                    solver,
                    points,
                    backend.name(),
                    needed / 1e6,
                    available() / 1e6,
                    solver == Solver.DENSE || solver == Solver.FINITE_RANK ? " or another solver" : ""));
        }
    }
}
