package org.stokrig.decision;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stokrig.internal.failure.BadInputException;

/**
 * The replications nᵢ that the designs can have within N runs. Each point of design i is brought up to nᵢ runs, and one
 * that has more keeps them. If the runs already made exceed N, there is no room for any.
 */
final class Budget {
    /** Past this many replications, a step adds this share of them and not a single one. */
    private static final int FINEST_STEP = 1000;

    private final long runs;

    /** For each design, how many of its points have each number of runs. */
    private final List<NavigableMap<Integer, Integer>> made;

    /** {@code counts} has the runs already made at each point of each design. */
    Budget(long runs, int[][] counts) {
        long least = Arrays.stream(counts).mapToLong(design -> design.length).sum();
        if (runs < least) {
            throw new BadInputException("a budget of " + runs + " runs is too small: one run of each design at"
                    + " each of its points takes " + least);
        }
        long most = (long) Integer.MAX_VALUE
                * Arrays.stream(counts).mapToInt(design -> design.length).min().orElseThrow();
        if (runs > most) {
            throw new BadInputException("a budget of " + runs + " runs is too large: the most is " + most);
        }
        this.runs = runs;
        this.made = Arrays.stream(counts).map(Budget::tally).toList();
    }

    private static NavigableMap<Integer, Integer> tally(int[] counts) {
        NavigableMap<Integer, Integer> tally = new TreeMap<>();
        Arrays.stream(counts).forEach(count -> tally.merge(count, 1, Integer::sum));
        return tally;
    }

    /** The replications that a design has without a further run. */
    int present(int design) {
        return made.get(design).firstKey();
    }

    long cost(int[] replications) {
        return IntStream.range(0, made.size())
                .mapToLong(i -> cost(i, replications[i]))
                .sum();
    }

    long cost(int design, int replications) {
        long sum = 0;
        for (Map.Entry<Integer, Integer> points : made.get(design).entrySet()) {
            sum += (long) points.getValue() * Math.max(points.getKey(), replications);
        }
        return sum;
    }

    /** The runs that these replications leave over. */
    long left(int[] replications) {
        return runs - cost(replications);
    }

    /** The most replications, up to {@code wanted}, that a design can have for so many runs; 0 if it has made more. */
    int affordable(int design, int wanted, long allowance) {
        return greatest(wanted, count -> cost(design, count) <= allowance);
    }

    /** Every design at one level, but for those that are past it. */
    int[] equalSplit() {
        return level(greatest(Integer.MAX_VALUE, count -> left(level(count)) >= 0));
    }

    private int[] level(int count) {
        return IntStream.range(0, made.size())
                .map(i -> Math.max(count, present(i)))
                .toArray();
    }

    private static int greatest(int most, IntPredicate fits) {
        int low = fits.test(most) ? most : 0;
        for (int high = most; high - low > 1; ) {
            int middle = low + (high - low) / 2;
            if (fits.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /**
     * Gives each further replication to the design whose curve is highest. For falling curves that is optimal, as no
     * lower maximum can be had without that replication. A design that it would not help is passed over.
     */
    int[] minimiseMaximum(List<IntToDoubleFunction> curves) {
        int[] replications = level(1);
        double[] values = new double[replications.length];
        Arrays.setAll(values, i -> curves.get(i).applyAsDouble(replications[i]));
        PriorityQueue<Integer> open = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(i -> -values[i]).thenComparing(i -> i));
        IntStream.range(0, replications.length).forEach(open::add);
        while (!open.isEmpty()) {
            int worst = open.remove();
            int now = replications[worst];
            int wanted = (int) Math.min(Integer.MAX_VALUE, (long) now + Math.max(1, now / FINEST_STEP));
            int step = affordable(worst, wanted, left(replications) + cost(worst, now)) - now;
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
