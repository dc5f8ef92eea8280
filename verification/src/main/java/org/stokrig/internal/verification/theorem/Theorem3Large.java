package org.stokrig.internal.verification.theorem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Setting;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/**
 * Theorem 3's rates for Matérn kernels on a line, through the state-space solver, at full depth out to a million
 * points. There the slope that the spectrum gives for the range is within about 0.01 of the theorem's exponent.
 */
final class Theorem3Large {
    private static final int N = Setting.REPLICATIONS;
    private static final int SIZES = 4;
    private static final int REPEATS = 8;

    private Theorem3Large() {}

    static List<Check> check(Trial trial) {
        List<LearningCurve> curves = Stream.of(KernelFamily.EXPONENTIAL, KernelFamily.MATERN_32, KernelFamily.MATERN_52)
                .map(family -> curve(trial, Setting.of(family, 1)))
                .toList();
        List<Check> checks = new ArrayList<>();
        for (int i = 0; i < curves.size(); i++) {
            LearningCurve own = curves.get(i);
            LearningCurve other = curves.get(i == 0 ? 1 : i - 1);
            Imse last = own.steps().get(SIZES - 1);
            checks.add(rate(own, own));
            checks.add(rate(own, other)
                    .asControl("the model has the " + other.setting().kernel().family() + " kernel"));
            String id = "theorem3.large.constant." + own.setting().name();
            checks.add(last.sharp(id, N));
            checks.add(last.sharp(id, 2 * N).asControl("the points are taken to have twice their runs"));
        }
        return checks;
    }

    /** Sizes that grow fourfold. */
    private static LearningCurve curve(Trial trial, Setting setting) {
        int largest = trial.depth().choose(8000, 16_000, 1_000_000);
        return new LearningCurve(
                setting,
                IntStream.range(0, SIZES)
                        .mapToObj(step -> Imse.measure(
                                trial,
                                Solver.STATE_SPACE,
                                setting,
                                Trend.NONE,
                                largest >> (2 * (SIZES - 1 - step)),
                                point -> N,
                                REPEATS << (SIZES - 1 - step)))
                        .toList());
    }

    private static Check rate(LearningCurve own, LearningCurve measured) {
        double nu = own.setting().kernel().family().smoothness();
        double exponent = -2 * nu / (2 * nu + 1);
        ToDoubleFunction<Imse> greatest = step -> step.greatestRatio(N);
        double lag = Math.max(
                Math.abs(own.predictedSlope(greatest, Imse::leastRatio) - exponent),
                Math.abs(own.predictedSlope(Imse::leastRatio, greatest) - exponent));
        return measured.slope(Imse::total)
                .between(
                        "theorem3.large.rate." + own.setting().name(),
                        "log IMSE has the slope -2nu/(2nu + 1) on log m, " + own.range(),
                        exponent - lag,
                        exponent + lag,
                        "how far from the exponent the spectrum lets the slope be over this range")
                .with(measured.series("IMSE", Imse::total), own.predictedSeries());
    }
}
