package org.stokrig.internal.benchmarks;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Runs a small job until the JIT compiler has gone quiet. A fixed warm-up would be too short for vector code, or waste
 * most of the suite's time on the native backends.
 */
final class Warmup {
    private static final long WINDOW_MILLIS = 100;
    private static final long QUIET_MILLIS = 15;
    private static final long LONGEST_MILLIS = 4000;

    /** The compiler's time is counted only when a method is done, and a large one takes more than a window. */
    private static final int QUIET_WINDOWS = 2;

    private Warmup() {}

    static void untilCompiled(Supplier<Object> job) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        long end = System.currentTimeMillis() + LONGEST_MILLIS;
        int quiet = 0;
        while (compiler != null && quiet < QUIET_WINDOWS && System.currentTimeMillis() < end) {
            long before = compiler.getTotalCompilationTime();
            long start = System.currentTimeMillis();
            do {
                Objects.requireNonNull(job.get());
            } while (System.currentTimeMillis() < start + WINDOW_MILLIS);
            long windows = (System.currentTimeMillis() - start) / WINDOW_MILLIS;
            quiet = compiler.getTotalCompilationTime() - before <= windows * QUIET_MILLIS ? quiet + (int) windows : 0;
        }
    }
}
