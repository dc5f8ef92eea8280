package org.stokrig.decision;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stokrig.internal.failure.BadInputException;

/** The whole numbers of replications nᵢ ≥ 1 with Σ mᵢnᵢ ≤ N, for designs with mᵢ points. */
final class Budget {
    /** Past this many replications, a step adds this share of them and not a single one. */
    private static final int FINEST_STEP = 1000;

    private final long runs;
    private final int[] points;

    Budget(long runs, int[] points) {
        long least = Arrays.stream(points).asLongStream().sum();
        if (runs < least) {
            throw new BadInputException("a budget of " + runs + " runs is too small: one run of each design at"
                    + " each of its points takes " + least);
        }
        long most = (long) Integer.MAX_VALUE * Arrays.stream(points).min().orElseThrow();
        if (runs > most) {
            throw new BadInputException("a budget of " + runs + " runs is too large: the most is " + most);
        }
        this.runs = runs;
        this.points = points;
    }

    long cost(int[] replications) {
        return IntStream.range(0, points.length)
                .mapToLong(i -> (long) points[i] * replications[i])
                .sum();
    }

    /** The replications that one design could add with what is left; negative if it must give some up. */
    long room(int[] replications, int design) {
        return Math.floorDiv(runs - cost(replications), points[design]);
    }

    int[] equalSplit() {
        int[] replications = new int[points.length];
        Arrays.fill(
                replications, (int) (runs / Arrays.stream(points).asLongStream().sum()));
        return replications;
    }

    /**
     * Gives each further replication to the design whose curve is highest. For falling curves that is optimal, as no
     * lower maximum can be had without that replication. A design that it would not help is passed over.
     */
    int[] minimiseMaximum(List<IntToDoubleFunction> curves) {
        int[] replications = new int[points.length];
        Arrays.fill(replications, 1);
        double[] values =
                curves.stream().mapToDouble(curve -> curve.applyAsDouble(1)).toArray();
        PriorityQueue<Integer> open = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(i -> -values[i]).thenComparing(i -> i));
        IntStream.range(0, points.length).forEach(open::add);
        while (!open.isEmpty()) {
            int worst = open.remove();
            int step = (int) Math.min(Math.max(1, replications[worst] / FINEST_STEP), room(replications, worst));
            double next = step > 0 ? curves.get(worst).applyAsDouble(replications[worst] + step) : values[worst];
            if (next < values[worst]) {
                replications[worst] += step;
                values[worst] = next;
                open.add(worst);
            }
        }
        return replications;
    }
}
