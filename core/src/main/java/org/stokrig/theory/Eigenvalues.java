package org.stokrig.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An endless falling sequence, held as groups of equal values. The first {@link #SINGLE} groups are kept as they come;
 * later ones are merged into bins that keep both their number and their sum. So sums over the sequence are right to the
 * second order in the width of a bin, and cost a few thousand terms.
 */
final class Eigenvalues {
    static final int SINGLE = 1024;

    /** The values in a bin differ by at most this factor. */
    static final double BIN_RATIO = 1.1;

    /** Values below this share of the largest all go into one bin. */
    static final double FLOOR = 1e-30;

    private static final double LOG_RATIO = Math.log(BIN_RATIO);
    private static final int LAST_BIN = (int) (-Math.log(FLOOR) / LOG_RATIO);

    /** So many eigenvalues, not always a whole number of them, with this value. */
    record Group(double value, double count) {
        double sum() {
            return value * count;
        }
    }

    private final List<Group> groups;

    /** The number of values before each group, and then the number of all. */
    private final double[] before;

    /** The sum from each group on, and then 0. */
    private final double[] remaining;

    private Eigenvalues(List<Group> groups) {
        this.groups = groups;
        this.before = new double[groups.size() + 1];
        this.remaining = new double[groups.size() + 1];
        for (int i = 0; i < groups.size(); i++) {
            before[i + 1] = before[i] + groups.get(i).count();
            int fromEnd = groups.size() - 1 - i;
            remaining[fromEnd] = remaining[fromEnd + 1] + groups.get(fromEnd).sum();
        }
    }

    /** The positive ones among these groups, which may come in any order. */
    static Eigenvalues of(Stream<Group> groups) {
        List<Group> sorted = groups.filter(group -> group.value() > 0 && group.count() > 0)
                .sorted(Comparator.comparingDouble(Group::value).reversed())
                .toList();
        if (sorted.size() <= SINGLE) {
            return new Eigenvalues(sorted);
        }
        Bins bins = new Bins();
        for (Group group : sorted.subList(SINGLE, sorted.size())) {
            bins.add(depth(group, sorted.get(0)), group.count(), group.sum());
        }
        return new Eigenvalues(
                Stream.concat(sorted.stream().limit(SINGLE), bins.groups()).toList());
    }

    /** These values, once each. */
    static Eigenvalues of(double... values) {
        return of(singles(values));
    }

    static Stream<Group> singles(double... values) {
        return Arrays.stream(values).mapToObj(value -> new Group(value, 1));
    }

    /** All the products of a value of each: the spectrum of a product of kernels on independent covariates. */
    Eigenvalues times(Eigenvalues other) {
        double[] depths = other.groups.stream()
                .mapToDouble(group -> depth(group, other.groups.get(0)))
                .toArray();
        List<Group> large = new ArrayList<>();
        Bins bins = new Bins();
        for (int i = 0; i < groups.size(); i++) {
            Group left = groups.get(i);
            double depth = depth(left, groups.get(0));
            for (int j = 0; j < depths.length; j++) {
                Group right = other.groups.get(j);
                // At least (i + 1)(j + 1) products are as large as this one.
                if ((i + 1) * (j + 1) <= SINGLE) {
                    large.add(new Group(left.value() * right.value(), left.count() * right.count()));
                } else {
                    bins.add(depth + depths[j], left.count() * right.count(), left.sum() * right.sum());
                }
            }
        }
        return of(Stream.concat(large.stream(), bins.groups()));
    }

    /** The first {@code count} values. */
    Eigenvalues first(double count) {
        return of(IntStream.range(0, groups.size())
                .mapToObj(i ->
                        new Group(groups.get(i).value(), Math.min(groups.get(i).count(), count - before[i]))));
    }

    /** The number of positive values. */
    double count() {
        return before[groups.size()];
    }

    /** The value that has {@code skipped} before it. */
    double after(double skipped) {
        int index = groupAfter(skipped);
        return index < groups.size() ? groups.get(index).value() : 0;
    }

    /** The sum of all but the first {@code skipped} values. */
    double sumAfter(double skipped) {
        int index = groupAfter(skipped);
        return index < groups.size()
                ? remaining[index + 1]
                        + (before[index + 1] - skipped) * groups.get(index).value()
                : 0;
    }

    /** Σ μ/(μ + a). */
    double effectiveDimension(double a) {
        double sum = 0;
        for (Group group : groups) {
            sum += group.sum() / (group.value() + a);
        }
        return sum;
    }

    private int groupAfter(double skipped) {
        int found = Arrays.binarySearch(before, skipped);
        return found >= 0 ? found : -found - 2;
    }

    /** How far a group lies below the largest, in bins. */
    private static double depth(Group group, Group largest) {
        return Math.log(largest.value() / group.value()) / LOG_RATIO;
    }

    private static final class Bins {
        private final double[] counts = new double[LAST_BIN + 1];
        private final double[] sums = new double[LAST_BIN + 1];

        void add(double depth, double count, double sum) {
            int bin = Math.min(LAST_BIN, (int) depth);
            counts[bin] += count;
            sums[bin] += sum;
        }

        Stream<Group> groups() {
            // With very many covariates the last count would overflow; its sum is what matters.
            counts[LAST_BIN] = Math.min(counts[LAST_BIN], 1 / (FLOOR * FLOOR));
            return IntStream.rangeClosed(0, LAST_BIN)
                    .filter(bin -> sums[bin] > 0)
                    .mapToObj(bin -> new Group(sums[bin] / counts[bin], counts[bin]));
        }
    }
}
