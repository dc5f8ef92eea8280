package org.stokrig.internal.verification.studies;

import java.util.Arrays;
import org.stokrig.internal.numeric.Moments;
import org.stokrig.internal.results.StudyResults.Statistics;

/** A measure over a row's macro replications. What there are too few for is NaN. */
record Tally(int count, double mean, double standardError, double median) {
    static Tally of(double... values) {
        int count = values.length;
        double mean = Arrays.stream(values).sum() / count;

        double[] sorted = Arrays.stream(values).sorted().toArray();
        return new Tally(
                count,
                mean,
                Moments.standardError(values, mean),
                count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2);
    }

    Statistics statistics() {
        return new Statistics(mean, standardError, median);
    }

    /** To first order, the standard error of the mean's logarithm. */
    double relativeError() {
        return standardError / mean;
    }
}
