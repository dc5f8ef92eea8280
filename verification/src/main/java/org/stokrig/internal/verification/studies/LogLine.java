package org.stokrig.internal.verification.studies;

import java.util.List;
import java.util.stream.IntStream;
import org.stokrig.internal.numeric.LineFit;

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
        double[] weights = LineFit.slopeWeights(x);
        double variance = IntStream.range(0, x.length)
                .mapToDouble(i -> Math.pow(weights[i] * tallies.get(i).relativeError(), 2))
                .sum();
        LineFit line = LineFit.of(x, y);
        return new LogLine(line.slope(), line.at(0), Math.sqrt(variance));
    }

    /** The m at which the line falls to {@code target}; NaN if it does not fall. */
    double reaches(double target) {
        return slope < 0 ? Math.exp((Math.log(target) - intercept) / slope) : Double.NaN;
    }
}
