package org.stokrig.internal.benchmarks;

import static org.stokrig.internal.benchmarks.Operation.CHOLESKY;
import static org.stokrig.internal.benchmarks.Operation.COLD;
import static org.stokrig.internal.benchmarks.Operation.DEFAULT;
import static org.stokrig.internal.benchmarks.Operation.ESTIMATE;
import static org.stokrig.internal.benchmarks.Operation.FIT;
import static org.stokrig.internal.benchmarks.Operation.FLAGLESS;
import static org.stokrig.internal.benchmarks.Operation.PREDICT;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.results.Advice.Allowance;
import org.stokrig.internal.verification.harness.Depth;

/**
 * What a run of the suite times, and for how long.
 *
 * @param sizes for each operation, the values of m in rising order
 * @param unranked the operations that only show a rate, so that no fork is spent on which backend leads in them
 * @param forks for every cell; if empty, each gets as many as its verdict needs
 * @param budget after this long, no cell gets more than the least number of forks
 * @param slowest a default size is left out for a backend that would take longer than this for one operation
 * @param whole whether the operations and the sizes are the depth's own, as a profile needs
 */
public record Plan(
        Depth depth,
        Map<Operation, List<Integer>> sizes,
        Set<Operation> unranked,
        int threads,
        OptionalInt forks,
        Duration budget,
        Duration slowest,
        boolean whole) {
    private static final Duration NO_LIMIT = Duration.ofDays(1);

    /** One size of each kind of work, since a comparison of two builds takes a dozen forks for each cell. */
    private static final Map<Operation, List<Integer>> GATE = Map.of(
            CHOLESKY, List.of(1000), PREDICT, List.of(256), DEFAULT, List.of(Work.SEARCH_POINTS), COLD, List.of(200));

    /**
     * The plan at one depth.
     *
     * @param only the operations, or none for the depth's own
     * @param sizes the values of m, or none for the depth's own
     */
    public static Plan of(Depth depth, List<Operation> only, List<Integer> sizes, int threads, OptionalInt forks) {
        return of(depth, usual(depth), only, sizes, threads, forks);
    }

    /** The same for a comparison of two builds. */
    public static Plan ofGate(Depth depth, List<Operation> only, List<Integer> sizes, int threads, OptionalInt forks) {
        return of(depth, GATE, only, sizes, threads, forks);
    }

    private static Plan of(
            Depth depth,
            Map<Operation, List<Integer>> usual,
            List<Operation> only,
            List<Integer> sizes,
            int threads,
            OptionalInt forks) {
        if (sizes.stream().anyMatch(m -> m < 2)) {
            throw new BadInputException("--sizes must all be at least 2, but are " + sizes);
        }
        Map<Operation, List<Integer>> byOperation = new EnumMap<>(Operation.class);
        for (Operation operation : only.isEmpty() ? usual.keySet() : only) {
            List<Integer> own = usual.getOrDefault(operation, depth == Depth.QUICK ? List.of(256) : List.of(256, 1000));
            byOperation.put(operation, sizes.isEmpty() ? own : List.copyOf(new TreeSet<>(sizes)));
        }
        return new Plan(
                depth,
                byOperation,
                only.isEmpty() && depth != Depth.FULL ? Set.of(CHOLESKY) : Set.of(),
                threads,
                forks,
                Duration.ofSeconds(depth.choose(80, 280, 1500)),
                sizes.isEmpty() ? Duration.ofSeconds(depth.choose(5, 10, 30)) : NO_LIMIT,
                only.isEmpty() && sizes.isEmpty() && !usual.equals(GATE));
    }

    /** A fork costs one to three seconds, so the time that a depth promises sets how many sizes it can have. */
    private static Map<Operation, List<Integer>> usual(Depth depth) {
        List<Integer> search = List.of(Work.SEARCH_POINTS);
        return switch (depth) {
            case QUICK -> Map.of(CHOLESKY, List.of(1000), DEFAULT, search, COLD, List.of(60));
            case STANDARD ->
                Map.of(CHOLESKY, List.of(1000, 2000, 4000), DEFAULT, search, FLAGLESS, search, COLD, List.of(60, 1000));
            case FULL ->
                Map.of(
                        CHOLESKY, List.of(30, 100, 256, 1000, 2000, 4000),
                        FIT, List.of(100, 256, 1000, 2000),
                        ESTIMATE, List.of(100, 1000, 2000),
                        PREDICT, List.of(256, 1000),
                        DEFAULT, List.of(100, Work.SEARCH_POINTS, 1000),
                        FLAGLESS, search,
                        COLD, List.of(60, 250, 1000, 2000));
        };
    }

    /** The cells in the order of one round. Those of a group differ only in the backend, and run back to back. */
    List<List<Cell>> groups(List<String> backends) {
        List<List<Cell>> groups = new ArrayList<>();
        sizes.forEach((operation, all) -> {
            for (int m : all) {
                for (int count : threadCounts(operation, m)) {
                    groups.add(backends.stream()
                            .filter(backend -> operation != FLAGLESS || Adviser.allows(Allowance.NATIVE_CODE, backend))
                            .map(backend -> new Cell(operation, backend, m, count))
                            .toList());
                }
            }
        });
        return groups;
    }

    List<Cell> cells(List<String> backends) {
        return groups(backends).stream().flatMap(List::stream).toList();
    }

    /** A full run also times two operations on 1, 2, 4, … threads, at the size nearest to 1000. */
    private List<Integer> threadCounts(Operation operation, int m) {
        boolean scales = depth == Depth.FULL
                && (operation == CHOLESKY || operation == ESTIMATE)
                && m
                        == Collections.min(
                                sizes.getOrDefault(operation, List.of(m)),
                                Comparator.comparingInt(size -> Math.abs(size - 1000)));
        return IntStream.concat(
                        IntStream.of(threads),
                        IntStream.iterate(1, count -> scales && count < threads, count -> 2 * count))
                .boxed()
                .toList();
    }
}
