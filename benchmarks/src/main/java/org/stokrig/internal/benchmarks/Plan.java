package org.stokrig.internal.benchmarks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.verification.harness.Depth;

/**
 * What a run of the suite times, and for how long.
 *
 * @param sizes for each operation, the values of m in rising order
 * @param rounds the most forks for each cell. All cells get one before any gets the next
 * @param budget no further round starts for a cell after this long
 * @param slowest a default size is left out for a backend that would take longer than this for one operation
 */
public record Plan(
        Depth depth, Map<Operation, List<Integer>> sizes, int threads, int rounds, Duration budget, Duration slowest) {
    private static final Duration NO_LIMIT = Duration.ofDays(1);

    /**
     * The plan at one depth.
     *
     * @param only the operations, or none for all
     * @param sizes the values of m, or none for the depth's own
     */
    public static Plan of(Depth depth, List<Operation> only, List<Integer> sizes, int threads) {
        if (sizes.stream().anyMatch(m -> m < 2)) {
            throw new BadInputException("--sizes must all be at least 2, but are " + sizes);
        }
        Map<Operation, List<Integer>> byOperation = new EnumMap<>(Operation.class);
        for (Operation operation : only.isEmpty() ? List.of(Operation.values()) : only) {
            byOperation.put(
                    operation, sizes.isEmpty() ? defaultSizes(depth, operation) : List.copyOf(new TreeSet<>(sizes)));
        }
        // A run of few cells has the time for more rounds.
        int groups = byOperation.values().stream().mapToInt(List::size).sum();
        int rounds = depth == Depth.QUICK ? groups <= 2 ? 2 : 1 : 3;
        Duration slowest = sizes.isEmpty() ? Duration.ofSeconds(depth.choose(5, 10, 30)) : NO_LIMIT;
        return new Plan(depth, byOperation, threads, rounds, Duration.ofSeconds(depth.choose(70, 250, 1500)), slowest);
    }

    /** A fork costs two to four seconds, so the time that a depth promises sets how many sizes it can have. */
    private static List<Integer> defaultSizes(Depth depth, Operation operation) {
        return switch (depth) {
            case QUICK ->
                switch (operation) {
                    case CHOLESKY, FIT -> List.of(256, 1000);
                    case ESTIMATE, PREDICT, COLD -> List.of(256);
                };
            case STANDARD ->
                switch (operation) {
                    case CHOLESKY -> List.of(100, 256, 1000, 2000);
                    case FIT -> List.of(256, 1000, 2000);
                    case ESTIMATE -> List.of(100, 256, 1000);
                    case PREDICT, COLD -> List.of(256, 1000);
                };
            case FULL ->
                switch (operation) {
                    case CHOLESKY, FIT -> List.of(30, 100, 256, 1000, 2000, 4000);
                    case ESTIMATE, PREDICT -> List.of(30, 100, 256, 1000, 2000);
                    case COLD -> List.of(100, 256, 500, 1000);
                };
        };
    }

    /** The cells in the order of one round. Those of a group differ only in the backend, and run back to back. */
    List<List<Cell>> groups(List<String> backends) {
        List<List<Cell>> groups = new ArrayList<>();
        sizes.forEach((operation, all) -> {
            for (int m : all) {
                for (int count : threadCounts(operation, m)) {
                    groups.add(backends.stream()
                            .map(backend -> new Cell(operation, backend, m, count))
                            .toList());
                }
            }
        });
        return groups;
    }

    /** A full run also times two operations on 1, 2, 4, … threads, at the size nearest to 1000. */
    private List<Integer> threadCounts(Operation operation, int m) {
        boolean scales = depth == Depth.FULL
                && (operation == Operation.CHOLESKY || operation == Operation.ESTIMATE)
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
