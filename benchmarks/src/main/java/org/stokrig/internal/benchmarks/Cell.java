package org.stokrig.internal.benchmarks;

import org.stokrig.internal.results.BackendResults;

/** One thing to time. */
public record Cell(Operation operation, String backend, int m, int threads) {
    @Override
    public String toString() {
        return BackendResults.cellName(operation.label(), backend, m, threads);
    }
}
