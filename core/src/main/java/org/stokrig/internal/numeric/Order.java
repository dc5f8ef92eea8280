package org.stokrig.internal.numeric;

import java.util.Arrays;

/** Sorts indices by their values, in O(m) and without boxing, which the JDK cannot do. */
public final class Order {
    private static final int BITS = 8;
    private static final int DIGITS = 1 << BITS;

    private Order() {}

    /** The points' indices by the first covariate, then by the second, and so on. Equal points keep their order. */
    public static int[] of(double[]... x) {
        int[] order = new int[x[0].length];
        Arrays.setAll(order, i -> i);
        for (int j = x.length - 1; j >= 0; j--) {
            order = sort(order, x[j]);
        }
        return order;
    }

    /** The number of the sorted values that do not exceed {@code value}. */
    public static int countUpTo(double[] sorted, double value) {
        int low = 0;
        for (int high = sorted.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] <= value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** A stable radix sort, on bits that order as the numbers do. */
    private static int[] sort(int[] start, double[] values) {
        int[] order = start;
        int[] nextOrder = new int[order.length];
        long[] keys = new long[order.length];
        long[] nextKeys = new long[order.length];
        for (int i = 0; i < keys.length; i++) {
            long bits = Double.doubleToRawLongBits(values[order[i]] + 0.0);
            keys[i] = bits ^ (bits >> 63 | Long.MIN_VALUE);
        }
        for (int shift = 0; shift < Long.SIZE; shift += BITS) {
            int[] places = places(keys, shift);
            for (int i = 0; i < keys.length; i++) {
                int place = places[(int) (keys[i] >>> shift) & (DIGITS - 1)]++;
                nextKeys[place] = keys[i];
                nextOrder[place] = order[i];
            }
            long[] oldKeys = keys;
            keys = nextKeys;
            nextKeys = oldKeys;
            int[] oldOrder = order;
            order = nextOrder;
            nextOrder = oldOrder;
        }
        return order;
    }

    /** Where the first key with each digit goes. */
    private static int[] places(long[] keys, int shift) {
        int[] places = new int[DIGITS + 1];
        for (long key : keys) {
            places[1 + ((int) (key >>> shift) & (DIGITS - 1))]++;
        }
        for (int digit = 1; digit < DIGITS; digit++) {
            places[digit] += places[digit - 1];
        }
        return places;
    }

    public static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
