package org.stokrig.internal.verification.theorem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.CovariateDistribution;
import org.stokrig.internal.verification.harness.Measurement;
import org.stokrig.internal.verification.harness.NoiseLaw;
import org.stokrig.internal.verification.harness.Setting;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Trend;
import org.stokrig.theory.Bounds;

/**
 * Proposition 1: with unequal counts of runs, each design's IMSE lies under its own R, and the IPFS under the greatest.
 */
final class Proposition1 {
    private static final String REASON = "the proposition's inequality";
    private static final double DELTA = 0.4;

    private static final List<SelectionTrial.Design> ROUGH = List.of(exp(1, 3, 5), exp(2, 1, 20), exp(0.5, 6, 80));
    private static final List<SelectionTrial.Design> LINEAR = List.of(linear(0, 5), linear(1, 40), linear(2, 320));

    private Proposition1() {}

    private static SelectionTrial.Design exp(double tau2, double phi, int n) {
        return new SelectionTrial.Design(
                new Setting(
                        Kernel.stationary(KernelFamily.EXPONENTIAL, Form.RADIAL, tau2, phi),
                        CovariateDistribution.UNIFORM,
                        1,
                        40),
                n);
    }

    private static SelectionTrial.Design linear(int index, int n) {
        return new SelectionTrial.Design(
                new Setting(Theorem4.DESIGNS.get(index), CovariateDistribution.UNIFORM, 1, 0.02), n);
    }

    static List<Check> check(Trial trial) {
        int m = trial.depth().choose(200, 400, 1600);
        int repeats = trial.depth().choose(12, 16, 24);
        List<Check> checks = new ArrayList<>();
        for (List<SelectionTrial.Design> designs : List.of(ROUGH, LINEAR)) {
            double worst = 0;
            for (SelectionTrial.Design design : designs) {
                Imse imse = Imse.measure(trial, design.setting(), Trend.CONSTANT, m, design.n(), repeats);
                checks.addAll(ofDesign(imse, design.n()));
                worst = Math.max(worst, imse.total().value());
            }
            checks.add(Check.atMost(
                    "proposition1.bound." + designs.get(0).setting().name(),
                    "the maximal IMSE lies under the greatest R at m = " + m,
                    worst,
                    designs.stream()
                            .mapToDouble(design -> design.setting().bounds().total(m, design.n()))
                            .max()
                            .orElseThrow(),
                    REASON));
        }
        SelectionTrial.Design last = LINEAR.get(2);
        ofDesign(Imse.measure(trial, last.setting(), Trend.CONSTANT, m, 1, repeats), last.n())
                .forEach(check -> checks.add(check.asControl(Setting.NOT_DIVIDED)));
        checks.add(unequalPoints(trial, m, repeats, point -> 20 * (1 + point % 4)));
        checks.add(unequalPoints(trial, m, repeats, point -> 1).asControl(Setting.NOT_DIVIDED));
        checks.addAll(ipfs(trial, repeats));
        return checks;
    }

    private static List<Check> ofDesign(Imse imse, int n) {
        String name = imse.setting().name() + ".n" + n;
        return List.of(
                imse.total()
                        .atMost(
                                "proposition1.leading." + name,
                                "the design's IMSE lies under the leading terms of its R at m = " + imse.m(),
                                imse.setting().bounds().leadingTerms(imse.m(), n),
                                REASON),
                imse.sharp("proposition1.sharp." + name, n));
    }

    /** Counts of 20, 40, 60 and 80 within one design act as unequal variances of a single run. */
    private static Check unequalPoints(Trial trial, int m, int repeats, IntUnaryOperator count) {
        Setting setting = ROUGH.get(0).setting();
        double variance = setting.noiseVariance();
        return Imse.measure(trial, setting, Trend.NONE, m, count, repeats)
                .process()
                .between(
                        "proposition1.points",
                        "with 20 to 80 runs at each point, the IMSE lies between a*gamma(a) for 50 and the leading term for 20",
                        setting.predictedImse(m, 50),
                        Bounds.of(setting.spectrum(), variance / 80, variance / 20)
                                .leadingTerms(m, 1),
                        "the range between the two");
    }

    private static List<Check> ipfs(Trial trial, int repeats) {
        int m = 64;
        int k = LINEAR.size();
        List<SelectionTrial> selections = trial.repeat(
                "proposition1",
                repeats,
                one -> new SelectionTrial.PointSample(one, m)
                        .select(LINEAR, NoiseLaw.NORMAL, new int[] {m}, 200)
                        .get(0));
        double leading = LINEAR.stream()
                .mapToDouble(design -> design.setting().bounds().leadingTerms(m, design.n()))
                .max()
                .orElseThrow();
        Function<UnaryOperator<SelectionTrial>, Check> check = view -> Measurement.of(
                        selections, selection -> view.apply(selection).ipfs(DELTA))
                .atMost(
                        "proposition1.ipfs",
                        "the true IPFS lies under k(k - 1)/delta^2 times the greatest of the leading terms of R, at m = "
                                + m,
                        k * (k - 1) * leading / (DELTA * DELTA),
                        REASON);
        return List.of(
                check.apply(selection -> selection),
                check.apply(SelectionTrial::reversed).asControl("the greatest prediction is selected"));
    }
}
