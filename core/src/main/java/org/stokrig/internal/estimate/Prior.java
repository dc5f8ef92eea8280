package org.stokrig.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * A weak prior over a {@link SearchSpace}. It is flat where data usually put a parameter, and falls gently beyond, so
 * that few points cannot make the process or the noise vanish, or turn the process into white noise.
 */
final class Prior {
    /** Outside {@code low} to {@code high}, the log density falls at these slopes. */
    private record Plateau(double low, double lowSlope, double high, double highSlope) {
        double logDensity(double x) {
            return -lowSlope * softPlus(low - x) - highSlope * softPlus(x - high);
        }

        double slope(double x) {
            return lowSlope / (1 + Math.exp(x - low)) - highSlope / (1 + Math.exp(high - x));
        }

        double curvature(double x) {
            return lowSlope / (2 + 2 * Math.cosh(x - low)) + highSlope / (2 + 2 * Math.cosh(x - high));
        }

        private static double softPlus(double x) {
            return Math.log1p(Math.exp(x));
        }
    }

    /** Below its plateau, a variance has the prior of a standard deviation that is uniform. */
    private static final double LOW_SLOPE = 0.5;

    private static final Plateau VARIANCE = new Plateau(-2.5, LOW_SLOPE, 5, 0.2);
    private static final Plateau NOISE = new Plateau(-2, LOW_SLOPE, 0, 0);

    /** The rates share one slope below this, so that each is still free to vanish. */
    private static final double LOW_RATE = -1;

    /**
     * Nearly white noise is what skewed runs are mistaken for, so from this share of the finest rate the prior falls
     * steeply.
     */
    private static final double ROUGH_SHARE = 0.6;

    private static final double ROUGH_SLOPE = 6;

    private final Plateau[] plateaus;
    private final int[] rates;
    private final double ratePrecision;

    /**
     * @param finestRate that at which neighbouring points are all but independent
     * @param ratePrecision of each log rate about the mean of them all
     */
    Prior(List<SearchSpace.Axis> axes, double finestRate, double ratePrecision) {
        this.ratePrecision = ratePrecision;
        this.rates = IntStream.range(0, axes.size())
                .filter(i -> axes.get(i).kind() == SearchSpace.Kind.RATE)
                .toArray();
        this.plateaus = axes.stream()
                .map(axis -> switch (axis.kind()) {
                    case VARIANCE -> VARIANCE;
                    case NOISE -> NOISE;
                    case RATE ->
                        new Plateau(
                                LOW_RATE, LOW_SLOPE / rates.length, Math.log(ROUGH_SHARE * finestRate), ROUGH_SLOPE);
                    case OFFSET -> new Plateau(0, 0, 0, 0);
                })
                .toArray(Plateau[]::new);
    }

    double logDensity(double[] x) {
        double mean = meanRate(x);
        return IntStream.range(0, x.length)
                        .mapToDouble(i -> plateaus[i].logDensity(x[i]))
                        .sum()
                - ratePrecision
                        / 2
                        * Arrays.stream(rates)
                                .mapToDouble(i -> (x[i] - mean) * (x[i] - mean))
                                .sum();
    }

    void addSlopes(double[] x, double[] gradient) {
        double mean = meanRate(x);
        Arrays.setAll(gradient, i -> gradient[i] + plateaus[i].slope(x[i]));
        for (int i : rates) {
            gradient[i] -= ratePrecision * (x[i] - mean);
        }
    }

    /** Adds minus the second derivatives of the log density. */
    void addCurvature(double[] x, DMatrixRMaj information) {
        for (int i = 0; i < x.length; i++) {
            information.add(i, i, plateaus[i].curvature(x[i]));
        }
        for (int i : rates) {
            for (int j : rates) {
                information.add(i, j, ratePrecision * ((i == j ? 1 : 0) - 1.0 / rates.length));
            }
        }
    }

    private double meanRate(double[] x) {
        return Arrays.stream(rates).mapToDouble(i -> x[i]).average().orElse(0);
    }
}
