package org.stokrig.internal.verification.studies;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The least-squares line of a measure's logarithm on log m. All is NaN if a mean is zero, or there is only one.
 *
 * @param slopeError the standard error that the means' own errors give the slope, if they are independent
 */
record LogLine(double slope, double intercept, double slopeError) {
    static LogLine through(List<Row> rows, List<Tally> tallies) {
        double[] x = rows.stream().mapToDouble(row -> Math.log(row.m())).toArray();
        double[] y = tallies.stream()
                .mapToDouble(tally -> tally.mean() > 0 ? Math.log(tally.mean()) : Double.NaN)
                .toArray();
        double centre = Tally.of(x).mean();
        double squares = IntStream.range(0, x.length)
                .mapToDouble(i -> (x[i] - centre) * (x[i] - centre))
                .sum();
        double slope = 0;
        double variance = 0;
        for (int i = 0; i < x.length; i++) {
            double weight = (x[i] - centre) / squares;
            slope += weight * y[i];
            variance += Math.pow(weight * tallies.get(i).relativeError(), 2);
        }
        return new LogLine(slope, Tally.of(y).mean() - slope * centre, Math.sqrt(variance));
    }

    /** The m at which the line falls to {@code target}; NaN if it does not fall. */
    double reaches(double target) {
        return slope < 0 ? Math.exp((Math.log(target) - intercept) / slope) : Double.NaN;
    }
}
