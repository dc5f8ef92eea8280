package org.stokrig.internal.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Made-up times for the tests of what is concluded from them. */
final class Timings {
    private Timings() {}

    /** Five forks of four iterations, within 1% of {@code seconds}. */
    static Timing steady(Operation operation, String backend, int m, double seconds) {
        List<Double> fork = List.of(0.99 * seconds, seconds, seconds, 1.01 * seconds);
        return new Timing(new Cell(operation, backend, m, 1), Collections.nCopies(5, fork), Double.NaN);
    }

    /** A ledger whose forks take the times that this gives. */
    static Ledger ledger(ToDoubleFunction<Cell> seconds) {
        Map<Cell, List<List<Double>>> forks = new HashMap<>();
        return new Ledger(cell -> {
            List<List<Double>> own = forks.computeIfAbsent(cell, unused -> new ArrayList<>());
            own.add(List.of(seconds.applyAsDouble(cell)));
            return new Timing(cell, List.copyOf(own), Double.NaN);
        });
    }

    static Timing ofForks(String backend, List<List<Double>> forks) {
        return new Timing(new Cell(Operation.FIT, backend, 100, 1), forks, Double.NaN);
    }
}
