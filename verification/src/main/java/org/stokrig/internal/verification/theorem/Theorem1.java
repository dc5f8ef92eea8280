package org.stokrig.internal.verification.theorem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.CovariateDistribution;
import org.stokrig.internal.verification.harness.Setting;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Trend;
import org.stokrig.theory.Bounds;

/**
 * Theorem 1: the mean of the IMSE's process part lies under a bound. That bound exceeds the prior variance, so its
 * leading term 2a·γ(a) is checked too, and the sharper range that {@link Imse} derives.
 */
final class Theorem1 {
    private static final int N = Setting.REPLICATIONS;
    private static final String REASON = "the theorem's inequality";

    private Theorem1() {}

    static List<Check> check(Trial trial) {
        int m = trial.depth().choose(200, 400, 1600);
        int repeats = trial.depth().choose(12, 16, 24);
        Setting exp = Setting.of(KernelFamily.EXPONENTIAL, 1);
        Setting linear = Setting.of(KernelFamily.LINEAR, 1);
        Setting brownian = Setting.of(KernelFamily.BROWNIAN, 1);
        // The Brownian eigenfunctions are sine waves, as the bounds assume by default.
        Map<Setting, Bounds> known = Map.of(
                exp,
                exp.bounds(),
                linear,
                linear.bounds(),
                brownian,
                Bounds.of(brownian.spectrum(), Setting.NOISE_VARIANCE, Setting.NOISE_VARIANCE));
        List<Setting> settings = new ArrayList<>(Setting.bySmoothness(1));
        settings.addAll(Setting.bySmoothness(2));
        settings.addAll(List.of(
                brownian,
                Setting.of(KernelFamily.SQUARED_EXPONENTIAL, 1).under(CovariateDistribution.NORMAL),
                Setting.of(KernelFamily.MATERN_32, 1).under(CovariateDistribution.TRUNCATED)));
        List<Check> checks = new ArrayList<>();
        for (Setting setting : settings) {
            Imse imse = Imse.measure(trial, setting, Trend.NONE, m, N, repeats);
            checks.addAll(leadingAndSharp(imse));
            Bounds bounds = known.get(setting);
            if (bounds != null) {
                checks.add(imse.process()
                        .atMost(
                                "theorem1.bound." + setting.name(),
                                "the process part of the IMSE lies under the whole bound at m = " + m,
                                bounds.process(m, N),
                                REASON));
                checks.add(Check.atLeast(
                        "theorem1.loose." + setting.name(),
                        "the whole bound exceeds the prior variance at m = " + m,
                        bounds.process(m, N),
                        setting.spectrum().trace(),
                        "its last term holds 300^r"));
                leadingAndSharp(Imse.measure(trial, setting, Trend.NONE, m, 1, repeats))
                        .forEach(check -> checks.add(check.asControl(Setting.NOT_DIVIDED)));
            }
        }
        return checks;
    }

    private static List<Check> leadingAndSharp(Imse imse) {
        Setting setting = imse.setting();
        double leading = Bounds.of(setting.spectrum(), setting.noiseVariance(), setting.noiseVariance())
                .leadingTerms(imse.m(), N);
        return List.of(
                imse.process()
                        .atMost(
                                "theorem1.leading." + setting.name(),
                                "the process part of the IMSE lies under the leading term 2a*gamma(a) at m = "
                                        + imse.m(),
                                leading,
                                REASON),
                imse.sharp("theorem1.sharp." + setting.name(), N));
    }
}
