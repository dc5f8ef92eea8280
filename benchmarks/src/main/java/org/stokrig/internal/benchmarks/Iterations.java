package org.stokrig.internal.benchmarks;

import org.stokrig.internal.verification.harness.Depth;

/**
 * How long one fork warms up and measures. That follows from the operation and its size alone, never from a time, so it
 * is the same in every fork of a cell, on every backend and in both builds of a comparison.
 *
 * @param millis the least length of an iteration, which always holds one whole operation
 */
record Iterations(int warmup, int measured, int millis) {
    /** From these sizes on, one operation takes longer than an iteration, and then than its code takes to compile. */
    private static final int LARGE = 1500;

    private static final int HUGE = 3000;

    static Iterations of(Operation operation, int m, Depth depth) {
        int stretch = depth.choose(1, 1, 2);
        if (operation == Operation.COLD) {
            return new Iterations(0, 1, 1);
        }
        if (m >= HUGE) {
            return new Iterations(0, 1, 100 * stretch);
        }
        if (m >= LARGE) {
            return new Iterations(1, 2, 100 * stretch);
        }
        return operation == Operation.ESTIMATE || operation.isDefaultFit()
                ? new Iterations(2, 2, 250 * stretch)
                : new Iterations(2, 4, 80 * stretch);
    }
}
