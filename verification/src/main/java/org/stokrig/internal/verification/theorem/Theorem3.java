package org.stokrig.internal.verification.theorem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.internal.verification.harness.Measurement;
import org.stokrig.internal.verification.harness.Setting;
import org.stokrig.internal.verification.harness.Tolerance;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Trend;

/**
 * Theorem 3: how fast the IMSE falls with m. Over a finite range the slope is not yet the theorem's exponent, so each
 * kernel has two checks: against that exponent, and against the slope that its spectrum gives for the very range.
 */
final class Theorem3 {
    private static final int N = Setting.REPLICATIONS;

    private Theorem3() {}

    static List<Check> check(Trial trial) {
        List<Check> checks = new ArrayList<>();
        for (int d = 1; d <= 2; d++) {
            List<LearningCurve> ladder = Setting.bySmoothness(d).stream()
                    .map(setting -> curve(trial, setting))
                    .toList();
            for (int i = 0; i < ladder.size(); i++) {
                List<LearningCurve> neighbours = IntStream.of(i - 1, i + 1)
                        .filter(j -> j >= 0 && j < ladder.size())
                        .mapToObj(ladder::get)
                        .toList();
                checks.addAll(withControls(ladder.get(i), neighbours));
            }
            if (d == 1) {
                // Matérn 3/2 has the eigenvalues of order l⁻⁴ that the paper ascribes to this kernel.
                checks.addAll(withControls(curve(trial, Setting.of(KernelFamily.BROWNIAN, 1)), List.of(ladder.get(3))));
            }
        }
        for (KernelFamily family : List.of(KernelFamily.SQUARED_EXPONENTIAL, KernelFamily.MATERN_32)) {
            checks.addAll(budget(trial, Setting.of(family, 1)));
        }
        return checks;
    }

    private static LearningCurve curve(Trial trial, Setting setting) {
        Depth depth = trial.depth();
        return LearningCurve.measure(
                trial,
                setting,
                Trend.CONSTANT,
                depth.choose(1000, 1000, 4000),
                depth.choose(4, 4, 6),
                depth.choose(5, 6, 4));
    }

    private static List<Check> withControls(LearningCurve own, List<LearningCurve> neighbours) {
        List<Check> checks = new ArrayList<>(List.of(rate(own.setting(), own), slope(own, own)));
        for (LearningCurve other : neighbours) {
            Check sharper = isRough(own.setting()) ? rate(own.setting(), other) : slope(own, other);
            KernelFamily wrong = other.setting().kernel().family();
            checks.add(sharper.asControl("." + wrong, "the model has the " + wrong + " kernel"));
        }
        return checks;
    }

    /** Whether the eigenvalues fall as a power, which is the theorem's third case. */
    private static boolean isRough(Setting setting) {
        KernelFamily family = setting.kernel().family();
        return family.degree() == 0 && Double.isFinite(family.smoothness());
    }

    private static double exponent(double nu, int d) {
        return -2 * nu / (2 * nu + d);
    }

    private static Check rate(Setting setting, LearningCurve curve) {
        String id = "theorem3.rate." + setting.name();
        KernelFamily family = setting.kernel().family();
        Measurement slope = curve.slope(Imse::total);
        int d = setting.d();
        Check check;
        if (isRough(setting)) {
            double nu = family.isStationary() ? family.smoothness() : 0.5;
            double gap = DoubleStream.of(0.5, 1.5, 2.5)
                    .filter(other -> other != nu)
                    .map(other -> Math.abs(exponent(other, d) - exponent(nu, d)))
                    .min()
                    .orElseThrow();
            check = Check.near(
                            id,
                            "log IMSE has the slope -2nu/(2nu + d) on log m, " + curve.range(),
                            slope.value(),
                            exponent(nu, d),
                            new Tolerance(
                                    gap / 2,
                                    "half the gap to the nearest other exponent among exp, matern32 and matern52"))
                    .withMargin(slope);
        } else if (family.degree() > 0) {
            // The slope of log a·γ(a) exceeds −1 by a weighted mean of a/(μ + a), which is at most their plain mean.
            double lag = setting.priorShare(curve.steps().get(0).m(), N, d + 1);
            check = slope.between(
                    id,
                    "log IMSE has the slope -1 on log m, " + curve.range(),
                    -1,
                    lag - 1,
                    "the range up to the share of the rank that the prior still holds at the least m");
        } else {
            int[] sizes = curve.sizes();
            double[] weights = LearningCurve.slopeWeights(sizes);
            double slowest = IntStream.range(0, sizes.length)
                    .mapToDouble(i -> weights[i] * Math.log(Math.pow(Math.log((double) sizes[i] * N), d) / sizes[i]))
                    .sum();
            check = slope.between(
                    id,
                    "the IMSE falls at least as fast as log(mn)^d/(mn), and no faster than 1/m, " + curve.range(),
                    -1,
                    slowest,
                    "the range between those two slopes");
        }
        return check.with(curve.series("IMSE", Imse::total));
    }

    private static Check slope(LearningCurve own, LearningCurve measured) {
        ToDoubleFunction<Imse> greatest = step -> step.greatestRatio(N);
        return measured.slope(Imse::process)
                .between(
                        "theorem3.slope." + own.setting().name(),
                        "the process part of the IMSE has the slope of a*gamma(a) on log m, " + own.range(),
                        own.predictedSlope(greatest, Imse::leastRatio),
                        own.predictedSlope(Imse::leastRatio, greatest),
                        "the slopes that fit, at each m, into " + Imse.RANGE)
                .with(measured.series("process part", Imse::process), own.predictedSeries());
    }

    /** Both allocations of one budget have the same a·γ(a), so they differ only by their terms of the second order. */
    private static List<Check> budget(Trial trial, Setting setting) {
        int m = trial.depth().choose(400, 500, 2400);
        int repeats = trial.depth().choose(8, 12, 12);
        Imse wide = Imse.measure(trial, setting, Trend.NONE, m, N, repeats);
        Imse deep = Imse.measure(trial, setting, Trend.NONE, m / 2, 2 * N, 2 * repeats);
        double predicted = setting.predictedImse(m, N);
        Function<Imse, Check> compare = other -> Measurement.sum(
                        new double[] {1, -1},
                        List.of(other.process().log(), wide.process().log()))
                .between(
                        "theorem3.budget." + setting.name(),
                        "half the points with twice the runs give the same IMSE: the log of the ratio is 0 at m = " + m,
                        -Math.log1p(wide.excess() / predicted),
                        Math.log1p(deep.excess() / predicted),
                        "each IMSE's term of the second order");
        return List.of(
                compare.apply(deep),
                compare.apply(Imse.measure(trial, setting, Trend.NONE, m / 2, N, 2 * repeats))
                        .asControl("the further runs do not lower the noise"));
    }
}
