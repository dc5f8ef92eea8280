package org.stokrig.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.numeric.Coordinates;

/**
 * Distinct points in the order in which they came, each with its runs. A point that has been added to only once is just
 * a row of some arrays, so that a million of them are no work for the garbage collector.
 */
final class PointList {
    private static final int FIRST_CAPACITY = 16;

    private final double[][] coordinates;
    private double[] means = new double[FIRST_CAPACITY];
    private double[] variances = new double[FIRST_CAPACITY];
    private int[] counts = new int[FIRST_CAPACITY];

    /** Takes over from those three once a point is added to again. */
    private @Nullable PointSummary[] summaries = new PointSummary[FIRST_CAPACITY];

    /** A hash table that is at most half full. A slot holds a point's hash above its number plus 1, or else 0. */
    private long[] slots = new long[2 * FIRST_CAPACITY];

    private int size;

    PointList(int dimension) {
        coordinates = new double[dimension][FIRST_CAPACITY];
    }

    static PointList of(List<PointSummary> points) {
        PointList list = new PointList(points.get(0).point().length);
        for (PointSummary point : points) {
            int index = list.indexOf(point.point());
            list.summaries[index] = point;
        }
        return list;
    }

    int size() {
        return size;
    }

    /** The number of a point, which is new and has no runs if it was not there. */
    int indexOf(double[] x) {
        if (size == means.length) {
            grow();
        }
        int hash = hash(x);
        int slot = firstSlot(hash);
        while (slots[slot] != 0 && !((int) (slots[slot] >>> Integer.SIZE) == hash && isAt((int) slots[slot] - 1, x))) {
            slot = (slot + 1) & (slots.length - 1);
        }
        if (slots[slot] == 0) {
            for (int j = 0; j < x.length; j++) {
                // Turns −0.0 into 0.0.
                coordinates[j][size] = x[j] + 0.0;
            }
            slots[slot] = (long) hash << Integer.SIZE | ++size;
        }
        return (int) slots[slot] - 1;
    }

    /** From the high bits, so that a larger table is filled front to back. */
    private int firstSlot(int hash) {
        return hash >>> (Integer.numberOfLeadingZeros(slots.length) + 1);
    }

    /** Round numbers differ only in their high bits, which Arrays.hashCode mixes too little for a grid. */
    private static int hash(double[] point) {
        long hash = 0;
        for (double value : point) {
            long bits = Double.doubleToRawLongBits(value + 0.0);
            hash = (Long.rotateLeft(hash, 29) ^ bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
        }
        return (int) (hash >>> 32);
    }

    private boolean isAt(int index, double[] x) {
        for (int j = 0; j < x.length; j++) {
            if (coordinates[j][index] != x[j]) {
                return false;
            }
        }
        return true;
    }

    private void grow() {
        int capacity = Math.multiplyExact(2, size);
        Arrays.setAll(coordinates, j -> Arrays.copyOf(coordinates[j], capacity));
        means = Arrays.copyOf(means, capacity);
        variances = Arrays.copyOf(variances, capacity);
        counts = Arrays.copyOf(counts, capacity);
        summaries = Arrays.copyOf(summaries, capacity);
        long[] old = slots;
        slots = new long[Math.multiplyExact(2, capacity)];
        for (long entry : old) {
            if (entry != 0) {
                int slot = firstSlot((int) (entry >>> Integer.SIZE));
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }

    /** As {@link PointSummary#add}. */
    void add(int index, double mean, double variance, int count) {
        if (counts[index] == 0 && summaries[index] == null) {
            means[index] = mean + 0.0;
            variances[index] = variance;
            counts[index] = count;
        } else {
            summary(index).add(mean, variance, count);
        }
    }

    PointSummary summary(int index) {
        PointSummary summary = summaries[index];
        if (summary == null) {
            summary = new PointSummary(Coordinates.point(coordinates, index));
            summary.add(means[index], variances[index], counts[index]);
            summaries[index] = summary;
        }
        return summary;
    }

    /** A copy of the points, as {@link Coordinates}. */
    double[][] coordinates() {
        return Arrays.stream(coordinates)
                .map(values -> Arrays.copyOf(values, size))
                .toArray(double[][]::new);
    }

    double mean(int index) {
        PointSummary summary = summaries[index];
        return summary == null ? means[index] : summary.mean();
    }

    double variance(int index) {
        PointSummary summary = summaries[index];
        return summary == null ? variances[index] : summary.variance();
    }

    int count(int index) {
        PointSummary summary = summaries[index];
        return summary == null ? counts[index] : summary.count();
    }
}
