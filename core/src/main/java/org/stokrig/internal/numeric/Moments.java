package org.stokrig.internal.numeric;

import java.util.Arrays;

/** The mean and variance of a sample: of an array at once, or kept up to date as the values arrive. */
public final class Moments {
    private double mean;
    private double squares;
    private int count;

    /**
     * Adds a batch of values by Chan's update, which stays accurate when they lie far from zero. The variance of a
     * batch of one is ignored.
     */
    public void add(double batchMean, double batchVariance, int batchCount) {
        double gap = batchMean - mean;
        double share = batchCount / (double) (count + batchCount);
        mean += gap * share;
        squares += gap * gap * count * share + (batchCount > 1 ? batchVariance * (batchCount - 1) : 0);
        count += batchCount;
    }

    public int count() {
        return count;
    }

    public double mean() {
        return mean;
    }

    /** Unbiased, and so NaN for fewer than two values. */
    public double variance() {
        return count > 1 ? squares / (count - 1) : Double.NaN;
    }

    public static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    /** Unbiased, and so NaN for fewer than two values. */
    public static double variance(double[] values) {
        return variance(values, mean(values));
    }

    /** The standard error of {@code mean}, which the caller has taken of these values. */
    public static double standardError(double[] values, double mean) {
        return Math.sqrt(variance(values, mean) / values.length);
    }

    private static double variance(double[] values, double mean) {
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return values.length > 1 ? squares / (values.length - 1) : Double.NaN;
    }
}
