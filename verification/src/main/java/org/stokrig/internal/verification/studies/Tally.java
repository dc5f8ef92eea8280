package org.stokrig.internal.verification.studies;

import java.util.Arrays;

/** A measure over a row's macro replications. What there are too few for is NaN. */
record Tally(int count, double mean, double standardError, double median) {
    static Tally of(double... values) {
        int count = values.length;
        double mean = Arrays.stream(values).sum() / count;
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return new Tally(
                count,
                mean,
                Math.sqrt(squares / (count - 1) / count),
                count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2);
    }

    /** To first order, the standard error of the mean's logarithm. */
    double relativeError() {
        return standardError / mean;
    }
}
