package org.stokrig.internal.verification.calibration;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stokrig.model.Interval;
import org.stokrig.model.KrigingModel;

/**
 * How one fit did at its sample's test points.
 *
 * @param coverage the share of the true means that lie in their intervals, at each of {@link #LEVELS}
 * @param squaredError the mean over the test points, as is {@code totalMse}
 */
record Accuracy(List<Double> coverage, double squaredError, double totalMse) {
    static final List<Double> LEVELS = List.of(0.5, 0.65, 0.8, 0.9, 0.95, 0.99);

    static Accuracy of(KrigingModel model, Draw draw) {
        double[] truth = draw.truth();
        List<List<Interval>> byLevel = LEVELS.stream()
                .map(level -> model.intervals(draw.tests(), level))
                .toList();
        List<Interval> any = byLevel.get(0);
        return new Accuracy(
                byLevel.stream()
                        .map(intervals -> mean(
                                truth.length,
                                i -> intervals.get(i).lower() <= truth[i]
                                                && truth[i] <= intervals.get(i).upper()
                                        ? 1
                                        : 0))
                        .toList(),
                mean(truth.length, i -> Math.pow(any.get(i).mean() - truth[i], 2)),
                mean(truth.length, i -> any.get(i).totalMse()));
    }

    private static double mean(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).sum() / count;
    }
}
