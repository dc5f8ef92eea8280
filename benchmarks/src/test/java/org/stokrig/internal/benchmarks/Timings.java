package org.stokrig.internal.benchmarks;

import java.util.List;

/** Made-up times for the tests of what is concluded from them. */
final class Timings {
    private Timings() {}

    /** Three forks of four iterations, within 1% of {@code seconds}. */
    static Timing steady(Operation operation, String backend, int m, double seconds) {
        List<Double> fork = List.of(0.99 * seconds, seconds, seconds, 1.01 * seconds);
        return new Timing(new Cell(operation, backend, m, 1), List.of(fork, fork, fork), Double.NaN);
    }

    static Timing ofForks(String backend, List<List<Double>> forks) {
        return new Timing(new Cell(Operation.FIT, backend, 100, 1), forks, Double.NaN);
    }
}
