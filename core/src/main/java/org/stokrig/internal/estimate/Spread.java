package org.stokrig.internal.estimate;

import java.util.Arrays;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.numeric.Order;
import org.stokrig.internal.solver.Regression;
import org.stokrig.internal.solver.Sample;
import org.stokrig.model.Trend;

/**
 * The size of what a sample leaves for the process to explain, and of its errors. They are the units of a search.
 *
 * @param variance of the values about their trend
 * @param error the typical one
 */
public record Spread(double variance, double error) {
    /** In a plain fit the unit is the values' whole variance, but at most this many times what the trend leaves. */
    private static final double MOST_ABSORBED = 1e4;

    static Spread of(Settings settings, Sample sample) {
        double[] weights = new double[sample.size()];
        Arrays.fill(weights, 1);
        if (settings.isPlain()) {
            double centre = settings.trend() == Trend.NONE
                    ? 0
                    : Arrays.stream(sample.values()).average().orElseThrow();
            double variance = Arrays.stream(sample.values())
                    .map(y -> (y - centre) * (y - centre))
                    .average()
                    .orElseThrow();
            return new Spread(
                    Math.min(variance, MOST_ABSORBED * aboutTrend(settings.trend(), sample, weights)),
                    Arrays.stream(sample.errors()).average().orElseThrow());
        }
        // A link can give some points errors that dwarf all else, and those say nothing of the scale.
        double median = Order.median(sample.errors());
        Arrays.setAll(weights, i -> median > 0 ? median / (median + sample.errors()[i]) : 1);
        return new Spread(
                aboutTrend(settings.trend(), sample, weights),
                GramSchmidt.dot(weights, sample.errors())
                        / Arrays.stream(weights).sum());
    }

    private static double aboutTrend(Trend trend, Sample sample, double[] weights) {
        Regression regression = new Regression(trend, sample, 0);
        regression.solve((b, columns) -> {
            Arrays.setAll(b, k -> b[k] * Math.sqrt(weights[k / columns]));
            return 0;
        });
        return GramSchmidt.dot(regression.residuals(), regression.residuals())
                / Arrays.stream(weights).sum();
    }
}
