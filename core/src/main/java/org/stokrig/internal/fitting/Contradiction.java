package org.stokrig.internal.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stokrig.internal.link.Linearisation;
import org.stokrig.internal.numeric.Order;
import org.stokrig.internal.warning.Digits;
import org.stokrig.internal.warning.Warning;
import org.stokrig.internal.warning.WarningCode;
import org.stokrig.model.Interval;
import org.stokrig.model.Observations;

/** Tells when new runs lie so far from a model's predictions that its parameters cannot be kept. */
record Contradiction(String place, String found, String predicted) {
    /** The chance that runs which agree with a right model are taken for a contradiction. */
    private static final double FALSE_ALARM = 1e-4;

    /** Many points that are each this many standard deviations off are a contradiction too. */
    private static final double WIDESPREAD_ERROR = 2.5;

    private static final int MANY_POINTS = 8;
    private static final int MOST_POINTS = 500;

    static Optional<Contradiction> of(FittedModel model, Observations more) {
        int count = Math.min(MOST_POINTS, more.size());
        int[] chosen = IntStream.range(0, count)
                .map(k -> (int) ((long) k * more.size() / count))
                .toArray();
        double[][] points = Arrays.stream(chosen).mapToObj(more::point).toArray(double[][]::new);
        List<Interval> predicted = model.intervals(points, FittedModel.USUAL_LEVEL);
        double[] noise = model.noiseVariances(points);
        double[] errors = new double[count];
        Linearisation link = model.state().weighting().link();
        int worst = 0;
        for (int k = 0; k < count; k++) {
            int i = chosen[k];
            // A point's own scatter, where it is the greater, keeps one wild run from deciding.
            double variance = predicted.get(k).totalMse()
                    + (more.variance(i) > noise[k] ? more.variance(i) : noise[k]) / more.count(i);
            double gap = Math.abs(more.mean(i) - predicted.get(k).mean());
            if (link != null) {
                // Away from its bound, linked output has a long tail, and is nearly normal in its cube root.
                double slope =
                        link.link().slope(link.link().latent(predicted.get(k).mean()));
                double excess = (more.mean(i) - predicted.get(k).mean()) / slope;
                gap = excess > 0 && Double.isFinite(excess) ? 3 * (Math.cbrt(1 + excess) - 1) * Math.abs(slope) : gap;
            }
            errors[k] = gap > 1e-9 * Math.abs(more.mean(i)) ? gap / Math.sqrt(variance) : 0;
            worst = errors[k] > errors[worst] ? k : worst;
        }
        boolean contradicts = errors[worst] > FittedModel.quantile(1 - FALSE_ALARM / count)
                || (count >= MANY_POINTS && Order.median(errors) > WIDESPREAD_ERROR);
        return contradicts
                ? Optional.of(new Contradiction(
                        Places.of(more, points[worst]),
                        Digits.six(more.mean(chosen[worst])),
                        Digits.six(predicted.get(worst).mean())))
                : Optional.empty();
    }

    Warning as(WarningCode code) {
        return code.with(place, found, predicted);
    }
}
