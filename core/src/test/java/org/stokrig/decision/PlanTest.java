package org.stokrig.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Kriging;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;

class PlanTest {
    private static final Goal GOAL = Goal.minimize(0.02);

    private final Analysis analysis =
            Lines.crossing(Lines.UNIT.sample(60, 1)).over(Lines.UNIT).testPoints(2000);
    private final Assessment now = analysis.assess(GOAL);

    @ParameterizedTest
    @EnumSource(Plan.Method.class)
    void aMetTargetNeedsNoMorePoints(Plan.Method method) {
        double imse = now.maxImse().value();
        assertThat(analysis.plan(Target.maxImse(imse), method))
                .isEqualTo(new Plan(Plan.Status.MET, 60, 60, 60, 60, imse, Double.NaN));
        assertThat(analysis.plan(Target.maxImse(Math.nextDown(imse)), method).points())
                .isGreaterThan(60);
    }

    @ParameterizedTest
    @EnumSource(Plan.Method.class)
    void aFarTargetIsCalledSo(Plan.Method method) {
        Plan far = analysis.plan(Target.maxImse(now.maxImse().value() / 100), method);
        assertThat(far.status()).isEqualTo(Plan.Status.TOO_FAR);
        assertThat(far.points()).isBetween(600L, Plan.NEVER - 1);
        assertThat(analysis.plan(Target.maxImse(1e-200), method).points()).isEqualTo(Plan.NEVER);
    }

    @ParameterizedTest
    @EnumSource(Plan.Method.class)
    void thePlannedPointsHalveTheIpfs(Plan.Method method) {
        double target = now.ipfs().value() / 2;
        Plan plan = analysis.plan(Target.ipfs(target, GOAL), method);
        assertThat(plan.status()).isEqualTo(Plan.Status.REACHABLE);
        assertThat(plan.points()).isStrictlyBetween(plan.lower(), plan.upper());
        Analysis after = Lines.crossing(Lines.UNIT.sample((int) plan.points(), 1))
                .over(Lines.UNIT)
                .testPoints(2000);
        assertThat(after.assess(GOAL).ipfs().value()).isCloseTo(target, withinPercentage(25));
    }

    /** Theorem 4: with a linear kernel the IMSE tends to 2σ²/(mn), so a fifth of it takes five times the points. */
    @Test
    void theSpectrumOfALinearKernelGivesTheoremFour() {
        Kriging linear = Kriging.with(Kernel.polynomial(1, 100, 1)).noise(Noise.SAMPLE);
        Analysis set = Lines.fit(linear, Lines.exact(Lines.grid(200), x -> x, x -> 1, 5))
                .over(Lines.UNIT);
        Plan plan = set.plan(Target.maxImse(set.assess(GOAL).maxImse().value() / 5), Plan.Method.SPECTRAL);
        // The terms of second order are 2/m, which is 1%.
        assertThat((double) plan.points()).isCloseTo(1000, withinPercentage(2));
        assertThat(plan.slope()).isCloseTo(-1, within(0.02));
    }

    /** Between exact values the exponential kernel's process is Brownian, and its IMSE is proportional to the gaps. */
    @Test
    void theSpectrumPlansForASimulationWithNoNoise() {
        Kriging rough = Kriging.with(Kernel.stationary(KernelFamily.EXPONENTIAL, Form.RADIAL, 1, 1));
        Analysis set = Lines.fit(rough, Lines.exact(Lines.UNIT.sample(100, 1), x -> x, x -> 0, 2))
                .over(Lines.UNIT);
        Plan plan = set.plan(Target.maxImse(set.assess(GOAL).maxImse().value() / 3), Plan.Method.SPECTRAL);
        assertThat(plan.slope()).isCloseTo(-1, within(0.05));
    }

    @Test
    void theSubsampleLineIsTheLeastSquaresOne() {
        double[] logShares = {-5, -4, -3, -2, -1, 0};
        double[] logValues = Arrays.stream(logShares).map(x -> 2 - 0.75 * x).toArray();
        SubsampleCurve curve = new SubsampleCurve(logShares, logValues, 0.02);
        assertThat(curve.at(16, 0)).isCloseTo(Math.exp(2) / 8, withinPercentage(1e-10));
        // No misfit, so the scatter is all: √(0.02·(1 − 1/2)), times Student's t with 4 degrees of freedom.
        assertThat(Math.log(curve.at(2, 1) / curve.at(2, 0))).isCloseTo(0.27764, within(1e-5));
    }

    /** The residuals are orthogonal to the line, and their variance is 0.04/4. The shares' sum of squares is 17.5. */
    @Test
    void theIntervalOfTheLineIsThatOfARegression() {
        double[] logShares = {-5, -4, -3, -2, -1, 0};
        SubsampleCurve curve = new SubsampleCurve(logShares, new double[] {7.1, 5.9, 5, 4, 2.9, 2.1}, 0);
        assertThat(Math.log(curve.at(Math.E, 0))).isCloseTo(1, within(1e-14));
        assertThat(1 - Math.log(curve.at(Math.E, -1)))
                .isCloseTo(2.77645 * Math.sqrt(0.01 * (1 / 6.0 + 3.5 * 3.5 / 17.5)), within(1e-6));
    }

    /**
     * With no process the MSE is one over the sum of the precisions. They are 1 and 3, so 40 more points scatter its
     * logarithm with the variance (1/40 − 1/80)/4. From 400 series a deviation is known to 3.5%; four times that is
     * allowed.
     */
    @Test
    void theScatterOfSubsamplesForetellsThatOfNewPoints() {
        Kriging level = Kriging.with(Kernel.polynomial(1, 1e-12, 1)).noise(Noise.SAMPLE);
        DesignSet designs = Lines.fit(level, Lines.exact(Lines.grid(40), x -> 0, x -> x < 0.5 ? 6 : 2, 6));
        SubsampleCurve curve = SubsampleCurve.fit(
                designs,
                Target.maxImse(1),
                new Forecast(new double[1][1], new double[][] {{1 / 80.0}}),
                Lines.grid(2),
                400,
                1);
        assertThat(Math.log(curve.at(2, 1) / curve.at(2, 0)) / 2.77645)
                .isCloseTo(Math.sqrt((1 / 40.0 - 1 / 80.0) / 4), withinPercentage(14));
    }

    @Test
    void aPlanLearnsOnlyFromTheDesignsThatMissItsTarget() {
        Target between = Target.maxImse(0.8 * now.maxImse().value());
        List<String> learnt = new ArrayList<>();
        Planner.plan(Lines.crossing(Lines.UNIT.sample(60, 1)), between, Lines.grid(500), (designs, forecast) -> {
            learnt.addAll(designs.models().keySet());
            return (growth, side) -> 0;
        });
        assertThat(learnt).containsExactly("b");
    }

    @Test
    void threadsDoNotChangeAPlan() {
        Observations runs = Lines.noisy(Lines.UNIT.sample(30, 1), Math::sin, 0.1, 4, 1);
        assertThat(IntStream.of(1, 3)
                        .mapToObj(threads -> Kriging.with(KernelFamily.MATERN_52)
                                .backend(Backends.named("ejml").withThreads(threads)))
                        .map(kriging -> Lines.fit(kriging, runs).over(Lines.UNIT))
                        .map(set -> set.plan(Target.maxImse(5e-4), Plan.Method.SUBSAMPLE))
                        .distinct())
                .singleElement()
                .matches(plan -> plan.points() > 30);
    }

    @Test
    void refusesWhatMakesNoSense() {
        assertThatThrownBy(() -> Target.maxImse(0)).hasMessageContaining("target IMSE");
        assertThatThrownBy(() -> Target.ipfs(1, GOAL)).hasMessageContaining("target IPFS");
        assertThatThrownBy(() -> Lines.crossing(Lines.grid(8))
                        .over(Lines.UNIT)
                        .plan(Target.maxImse(1e-4), Plan.Method.SUBSAMPLE))
                .hasMessageContainingAll("at least 12 points", "spectral");
    }
}
