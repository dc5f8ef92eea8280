package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stokrig.model.Observations;

/** The highest or the lowest responses of a design, among which are any codes for failure and any wild runs. */
final class Extremes {
    /**
     * Distinct values kept. In a smooth tail, the gap from the first to the second exceeds the span of all the rest
     * with a chance of about 2⁻¹⁴.
     */
    private static final int KEPT = 16;

    private static final int MOST_WILD = 3;

    /** Fewer other values than this show too little of what is usual. */
    private static final int FEWEST_USUAL = 5;

    /** A wild run lies this many times the range of the other runs beyond them, */
    private static final double WILD_RANGES = 10;

    /** or this many times the largest standard deviation of any point from the other runs at its own. */
    private static final double WILD_DEVIATIONS = 30;

    private final double sign;
    private final List<Value> values = new ArrayList<>();

    /** A response, with where it first occurred and how often it did. */
    static final class Value {
        final double response;
        final Place place;
        private final double[] point;
        long runs = 1;

        private Value(double response, Place place, double[] point) {
            this.response = response;
            this.place = place;
            this.point = point;
        }
    }

    private Extremes(double sign) {
        this.sign = sign;
    }

    static Extremes highest() {
        return new Extremes(1);
    }

    static Extremes lowest() {
        return new Extremes(-1);
    }

    void add(double response, double[] point, Table.Cursor row) {
        int rank = values.size();
        while (rank > 0 && sign * response > height(rank - 1)) {
            rank--;
        }
        if (rank > 0 && sign * response == height(rank - 1)) {
            values.get(rank - 1).runs++;
        } else if (rank < KEPT) {
            values.add(rank, new Value(response, row.place(), point));
            values.subList(Math.min(KEPT, values.size()), values.size()).clear();
        }
    }

    private double height(int rank) {
        return sign * values.get(rank).response;
    }

    /**
     * The extreme, if it looks like a code for failure: a customary code that stands apart, or any value that recurs
     * exactly, far from responses that do not.
     */
    Optional<Value> code() {
        if (values.size() <= FEWEST_USUAL) {
            return Optional.empty();
        }
        Value first = values.get(0);
        Value second = values.get(1);
        double gap = height(0) - height(1);
        boolean apart = gap > height(1) - height(values.size() - 1);
        boolean continuous =
                2 * values.stream().filter(value -> value.runs == 1).count() > values.size();
        boolean onlyNegative =
                first.response < 0 && second.response >= 0 && (gap > 1 || continuous || first.runs > second.runs);
        boolean customary = Math.abs(first.response) < 1e18
                && first.response == Math.rint(first.response)
                && Long.toString((long) first.response).matches("-1|-9+|999+|2147483647|-2147483648");
        return (customary && (onlyNegative || (apart && first.response != -1)))
                        || (first.runs > 1 && apart && continuous && values.size() == KEPT)
                ? Optional.of(first)
                : Optional.empty();
    }

    /**
     * The few runs, if any, that lie far beyond all others, and beyond another run of their own point if it has one.
     */
    List<Value> wild(Extremes opposite, Observations runs) {
        for (int few = Math.min(MOST_WILD, values.size() - FEWEST_USUAL); few > 0; few--) {
            // The other end may have a wild run as well.
            double range = height(few) + opposite.height(1);
            List<Value> far = values.subList(0, few);
            if (height(few - 1) - height(few) > WILD_RANGES * range
                    && far.stream().allMatch(value -> value.runs == 1 && !takesWholePoint(far, value.point, runs))) {
                return far;
            }
        }
        return !values.isEmpty() && values.get(0).runs == 1 && leavesItsPoint(values.get(0), runs)
                ? values.subList(0, 1)
                : List.of();
    }

    private static boolean takesWholePoint(List<Value> far, double[] point, Observations runs) {
        long here =
                far.stream().filter(value -> Arrays.equals(value.point, point)).count();
        int index = indexOf(point, runs);
        return here > 1 && index >= 0 && runs.count(index) == here;
    }

    private static boolean leavesItsPoint(Value run, Observations runs) {
        double[] largest = IntStream.range(0, runs.size())
                .mapToDouble(runs::variance)
                .filter(variance -> variance > 0)
                .sorted()
                .toArray();
        int index = largest.length > FEWEST_USUAL ? indexOf(run.point, runs) : -1;
        if (index < 0 || runs.variance(index) != largest[largest.length - 1]) {
            return false;
        }
        double n = runs.count(index);
        double distance = (run.response - runs.mean(index)) * n / (n - 1);
        double ofOthersHere = n > 2 ? (n - 1) * (runs.variance(index) - distance * distance / n) / (n - 2) : 0;
        return Math.abs(distance) > WILD_DEVIATIONS * Math.sqrt(Math.max(ofOthersHere, largest[largest.length - 2]));
    }

    private static int indexOf(double[] point, Observations runs) {
        long hash = Fingerprints.of(point);
        return IntStream.range(0, runs.size())
                .filter(i -> Fingerprints.of(runs.point(i)) == hash)
                .findFirst()
                .orElse(-1);
    }
}
