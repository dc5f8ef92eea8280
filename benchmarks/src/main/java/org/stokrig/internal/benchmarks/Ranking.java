package org.stokrig.internal.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.results.Recommendation;

/** Orders the backends at each size. Only backends that passed the accuracy checks take part. */
final class Ranking {
    /** No cell is called fastest or tied on fewer forks. */
    static final int FORKS_FOR_A_RANK = 5;

    /** The warm operations, the one most like a user's work first. */
    static final List<Operation> WARM_BASES = List.of(
            Operation.DEFAULT,
            Operation.FLAGLESS,
            Operation.ESTIMATE,
            Operation.FIT,
            Operation.CHOLESKY,
            Operation.PREDICT);

    private final List<Timing> timings;

    Ranking(List<Timing> all, Set<String> accurate, int threads) {
        timings = all.stream()
                .filter(timing -> timing.cell().threads() == threads
                        && accurate.contains(timing.cell().backend()))
                .toList();
    }

    /** The backends at one size that no other beats by more than the noise, fastest first. */
    List<Timing> leaders(Operation operation, int m) {
        return leaders(timed(operation, m));
    }

    static List<Timing> leaders(List<Timing> timed) {
        return timed.stream()
                .filter(timing -> timed.stream().noneMatch(other -> other.beats(timing)))
                .toList();
    }

    static boolean areSettled(List<Timing> leaders) {
        return leaders.stream().allMatch(timing -> timing.forks().size() >= FORKS_FOR_A_RANK);
    }

    /** {@code fastest}, {@code tie}, or null for a cell that is beaten or has too few forks to say. */
    @Nullable
    String rank(Timing timing) {
        List<Timing> leaders = leaders(timing.cell().operation(), timing.cell().m());
        if (!leaders.contains(timing) || !areSettled(leaders)) {
            return null;
        }
        return leaders.size() == 1 ? "fastest" : "tie";
    }

    /** The values of m at which an operation was timed, in rising order. */
    List<Integer> sizes(Operation operation) {
        return timings.stream()
                .map(Timing::cell)
                .filter(cell -> cell.operation() == operation)
                .map(Cell::m)
                .distinct()
                .sorted()
                .toList();
    }

    /** For a JVM that has compiled its code. */
    List<Recommendation> warm() {
        return ranges(warmBases());
    }

    /** For a JVM's first fit. Above the sizes timed cold, starting up counts for less, and the warm times decide. */
    List<Recommendation> cold() {
        NavigableMap<Integer, Operation> bases = new TreeMap<>();
        sizes(Operation.COLD).forEach(m -> bases.put(m, Operation.COLD));
        if (bases.isEmpty()) {
            return List.of();
        }
        bases.putAll(warmBases().tailMap(bases.lastKey(), false));
        return ranges(bases);
    }

    /**
     * The default fit decides wherever it was timed at all. Otherwise each size has the first base that was timed
     * there.
     */
    private NavigableMap<Integer, Operation> warmBases() {
        NavigableMap<Integer, Operation> bases = new TreeMap<>();
        for (Operation operation : sizes(Operation.DEFAULT).isEmpty() ? WARM_BASES : List.of(Operation.DEFAULT)) {
            sizes(operation).forEach(m -> bases.putIfAbsent(m, operation));
        }
        return bases;
    }

    /** Each size speaks for the values of m that are nearest to it on a log scale. */
    private List<Recommendation> ranges(NavigableMap<Integer, Operation> bases) {
        List<Recommendation> ranges = new ArrayList<>();
        bases.forEach((m, basis) -> {
            Integer next = bases.higherKey(m);
            Integer previous = bases.lowerKey(m);
            Recommendation last = ranges.isEmpty() ? null : ranges.get(ranges.size() - 1);
            Recommendation here = at(
                    basis, m, previous == null ? 1 : between(previous, m) + 1, next == null ? null : between(m, next));
            if (last != null
                    && last.backend().equals(here.backend())
                    && Set.copyOf(last.ties()).equals(Set.copyOf(here.ties()))) {
                ranges.set(ranges.size() - 1, last.joinedWith(here));
            } else {
                ranges.add(here);
            }
        });
        return ranges;
    }

    private static int between(int smaller, int larger) {
        return (int) Math.sqrt((double) smaller * larger);
    }

    private Recommendation at(Operation basis, int m, int from, @Nullable Integer to) {
        List<Timing> leaders = leaders(basis, m);
        Timing best = leaders.get(0);
        double speedup = timed(basis, m).stream()
                .filter(timing -> !leaders.contains(timing))
                .mapToDouble(timing -> timing.typical() / best.typical())
                .min()
                .orElse(Double.NaN);
        List<String> ties =
                leaders.stream().skip(1).map(timing -> timing.cell().backend()).toList();
        return new Recommendation(from, to, best.cell().backend(), ties, List.of(basis.label()), speedup, speedup);
    }

    /** Fastest first. */
    List<Timing> timed(Operation operation, int m) {
        return timings.stream()
                .filter(timing ->
                        timing.cell().operation() == operation && timing.cell().m() == m)
                .sorted(Comparator.comparingDouble(Timing::typical))
                .toList();
    }
}
