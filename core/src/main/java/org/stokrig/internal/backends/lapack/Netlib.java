package org.stokrig.internal.backends.lapack;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.netlib.util.intW;
import org.stokrig.internal.backends.LibraryVersion;

/**
 * The system's BLAS and LAPACK. Only the native instances are asked for, as the others fall back to Java in silence.
 *
 * <p>It takes one call at a time. The library has its own threads, and callers that competed for OpenBLAS's made a fit
 * of twenty designs about five times as slow.
 */
final class Netlib {
    private final BLAS blas;
    private final LAPACK lapack;

    private Netlib(BLAS blas, LAPACK lapack) {
        this.blas = blas;
        this.lapack = lapack;
    }

    /** Throws a {@link RuntimeException} if either library is missing. */
    static Netlib load() {
        return quietly(() -> new Netlib(NativeBLAS.getInstance(), NativeLAPACK.getInstance()));
    }

    /** It would announce each library on standard error. */
    private static Netlib quietly(Supplier<Netlib> loading) {
        Logger logger = Logger.getLogger("dev.ludovic.netlib");
        Level level = logger.getLevel();
        logger.setLevel(level != null ? level : Level.WARNING);
        try {
            return loading.get();
        } finally {
            logger.setLevel(level);
        }
    }

    /** Also makes MKL load the kernel that it chooses. */
    String describe() {
        factorLower(new double[] {1}, 0, 1, 1);
        return "netlib " + LibraryVersion.of(LAPACK.class);
    }

    synchronized void call(Consumer<BLAS> routine) {
        routine.accept(blas);
    }

    /** dpotrf, which returns the row that failed, counted from 1, or 0. */
    synchronized int factorLower(double[] a, int at, int order, int stride) {
        intW info = new intW(0);
        lapack.dpotrf("L", order, a, at, stride, info);
        return info.val;
    }

    /** dpotri, which fails only on a zero pivot. A checked factor has none. */
    synchronized void invertLower(double[] a, int order) {
        lapack.dpotri("L", order, a, 0, order, new intW(0));
    }

    /** A row-major lower triangle is a column-major upper one. */
    synchronized void addGram(double[] panel, int order, int depth, double[] gram) {
        if (order > 0 && depth > 0) {
            blas.dsyrk("U", "T", order, depth, 1, panel, depth, 1, gram, order);
        }
    }
}
