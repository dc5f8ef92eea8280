package org.stokrig.internal.benchmarks;

/** One thing to time. */
public record Cell(Operation operation, String backend, int m, int threads) {
    @Override
    public String toString() {
        return operation.label() + " on " + backend + " at m = " + m + ", " + threads
                + (threads == 1 ? " thread" : " threads");
    }
}
