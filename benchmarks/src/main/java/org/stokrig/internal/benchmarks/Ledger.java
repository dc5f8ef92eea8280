package org.stokrig.internal.benchmarks;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.stokrig.internal.failure.Failure;
import org.stokrig.internal.results.BackendResults.FailedCell;
import org.stokrig.internal.results.Units;

/** The forks that one build has run so far. A fork that fails costs its cell, and the run goes on. */
final class Ledger {
    private final Function<Cell, Timing> fork;
    private final Map<Cell, Timing> timings = new TreeMap<>(Comparator.comparing(Cell::operation)
            .thenComparingInt(Cell::m)
            .thenComparingInt(Cell::threads)
            .thenComparing(Cell::backend));
    private final Map<Cell, RuntimeException> failures = new LinkedHashMap<>();

    /** @param fork runs one more fork of a cell, and returns all of that cell's */
    Ledger(Function<Cell, Timing> fork) {
        this.fork = fork;
    }

    /** Gives a cell one more fork, and says what came of it. */
    String addFork(Cell cell) {
        try {
            Timing timing = fork.apply(cell);
            timings.put(cell, timing);
            return Units.time(timing.forkTimes()[timing.forks().size() - 1]);
        } catch (RuntimeException failure) {
            timings.remove(cell);
            failures.put(cell, failure);
            return "failed";
        }
    }

    Optional<Timing> timing(Cell cell) {
        return Optional.ofNullable(timings.get(cell));
    }

    int forks(Cell cell) {
        return timing(cell).map(timing -> timing.forks().size()).orElse(0);
    }

    List<Timing> timings() {
        return List.copyOf(timings.values());
    }

    Map<Cell, RuntimeException> failures() {
        return Collections.unmodifiableMap(failures);
    }

    static FailedCell describe(String cell, RuntimeException failure) {
        return new FailedCell(cell, String.valueOf(failure.getMessage()), Failure.of(failure) == Failure.BUG);
    }
}
