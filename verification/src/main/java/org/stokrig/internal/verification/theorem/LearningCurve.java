package org.stokrig.internal.verification.theorem;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.stokrig.internal.numeric.LineFit;
import org.stokrig.internal.results.Series;
import org.stokrig.internal.verification.harness.Measurement;
import org.stokrig.internal.verification.harness.Setting;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.model.Trend;

/** The IMSE at sizes that double, each from samples of its own. */
record LearningCurve(Setting setting, List<Imse> steps) {
    /** Each halving of m doubles the repeats, since small samples are cheap and vary more. */
    static LearningCurve measure(
            Trial trial, Setting setting, Trend trend, int largest, int sizes, int repeatsAtLargest) {
        return new LearningCurve(
                setting,
                IntStream.iterate(sizes - 1, halvings -> halvings >= 0, halvings -> halvings - 1)
                        .mapToObj(halvings -> Imse.measure(
                                trial,
                                setting,
                                trend,
                                largest >> halvings,
                                Setting.REPLICATIONS,
                                repeatsAtLargest << halvings))
                        .toList());
    }

    /** The weights w for which Σ w·y is the least-squares slope of y on log m. */
    static double[] slopeWeights(int[] sizes) {
        return LineFit.slopeWeights(Arrays.stream(sizes).mapToDouble(Math::log).toArray());
    }

    int[] sizes() {
        return steps.stream().mapToInt(Imse::m).toArray();
    }

    String range() {
        return "for m from " + steps.get(0).m() + " to "
                + steps.get(steps.size() - 1).m();
    }

    /** The slope of the logarithm of a part of the IMSE on log m. */
    Measurement slope(Function<Imse, Measurement> part) {
        return Measurement.sum(
                slopeWeights(sizes()),
                steps.stream().map(part).map(Measurement::log).toList());
    }

    /** The slope of log a·γ(a), with one factor on the sizes below the middle and another on those above. */
    double predictedSlope(ToDoubleFunction<Imse> early, ToDoubleFunction<Imse> late) {
        double[] weights = slopeWeights(sizes());
        double slope = 0;
        for (int i = 0; i < weights.length; i++) {
            Imse step = steps.get(i);
            slope += weights[i]
                    * Math.log(setting.predictedImse(step.m(), Setting.REPLICATIONS)
                            * (weights[i] < 0 ? early : late).applyAsDouble(step));
        }
        return slope;
    }

    Series series(String name, Function<Imse, Measurement> part) {
        return Measurement.overSizes(
                name, "IMSE", sizes(), steps.stream().map(part).toList());
    }

    Series predictedSeries() {
        return Series.overSizes("a*gamma(a)", "IMSE", sizes(), m -> setting.predictedImse(m, Setting.REPLICATIONS));
    }
}
