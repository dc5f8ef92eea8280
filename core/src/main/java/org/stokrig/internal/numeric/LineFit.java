package org.stokrig.internal.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The least-squares line of y on x. What there are too few points for is NaN.
 *
 * @param squaresOfX Σ(x − x̄)²
 * @param residualVariance the variance of y about the line, on count − 2 degrees of freedom
 */
public record LineFit(int count, double meanX, double meanY, double squaresOfX, double slope, double residualVariance) {
    public static LineFit of(double[] x, double[] y) {
        int count = x.length;
        double meanX = Moments.mean(x);
        double meanY = Moments.mean(y);
        double squares = squaresAboutMean(x);
        double slope = IntStream.range(0, count)
                        .mapToDouble(i -> (x[i] - meanX) * (y[i] - meanY))
                        .sum()
                / squares;
        double[] residuals = new double[count];
        Arrays.setAll(residuals, i -> y[i] - slope * x[i]);
        return new LineFit(
                count,
                meanX,
                meanY,
                squares,
                slope,
                count > 2 ? squaresAboutMean(residuals) / (count - 2) : Double.NaN);
    }

    /** The weights w for which Σ w·y is the slope, whatever y is. They carry errors in y over to the slope. */
    public static double[] slopeWeights(double[] x) {
        double mean = Moments.mean(x);
        double squares = squaresAboutMean(x);
        return Arrays.stream(x).map(value -> (value - mean) / squares).toArray();
    }

    public double at(double x) {
        return meanY + slope * (x - meanX);
    }

    /** The variance of {@link #at}, if the y scatter independently and alike. */
    public double varianceAt(double x) {
        return residualVariance * (1.0 / count + (x - meanX) * (x - meanX) / squaresOfX);
    }

    private static double squaresAboutMean(double[] values) {
        return Moments.variance(values) * (values.length - 1);
    }
}
