package org.stokrig.internal.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backends;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Trend;

/** What the checks measure with, against known values. */
class ToolsTest {
    private static final Trial TRIAL = new Trial(Backends.named("ejml"), Depth.QUICK, 0);

    @Test
    void aMeanHasStudentsInterval() {
        Measurement mean = Measurement.of(List.of(1.0, 2.0, 3.0, 4.0, 5.0), value -> value);
        assertThat(mean).isEqualTo(new Measurement(3, Math.sqrt(0.5), 4));
        assertThat(mean.margin()).isCloseTo(2.776445 * Math.sqrt(0.5), within(1e-6));
        Measurement gap = Measurement.sum(new double[] {1, -1}, List.of(mean, mean));
        assertThat(new double[] {gap.value(), gap.standardError(), gap.degrees()})
                .containsExactly(new double[] {0, 1, 8}, within(1e-12));
    }

    @Test
    void aRangeIsCheckedAtBothEnds() {
        assertThat(DoubleStream.of(0.4, 0.6, 3.4, 3.6, Double.NaN)
                        .mapToObj(value -> Check.between("x", "claim", value, 1, 3, new Tolerance(0.5, "any"))
                                .passed()))
                .containsExactly(false, true, true, false, false);
    }

    @Test
    void theSlopeOfAPowerIsItsExponent() {
        int[] sizes = {10, 20, 50, 400};
        double[] weights = LearningCurve.slopeWeights(sizes);
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(i -> weights[i] * Math.log(7 * Math.pow(sizes[i], -0.6)))
                        .sum())
                .isCloseTo(-0.6, within(1e-12));
    }

    @Test
    void theLawsHaveTheirKurtosis() {
        assertThat(Sampling.UNIFORM.kurtosis()).isCloseTo(1.8, within(1e-4));
        assertThat(Sampling.NORMAL.kurtosis()).isCloseTo(3, within(1e-4));
    }

    @Test
    void theMatrixPredictsAsTheModelDoes() {
        UniformRandomProvider random = TRIAL.random("matrix");
        double[][] x = Synthetic.uniform(random, 12, 1, 0, 1);
        double[][] tests = Synthetic.uniform(random, 5, 1, 0, 1);
        Kernel kernel = Setting.of(KernelFamily.MATERN_52, 1).kernel();
        Function<double[], KrigingModel> fit =
                y -> Synthetic.fit(TRIAL.backend(), kernel, Trend.CONSTANT, x, y, 0.4, point -> 2);
        double[] y = random.doubles(12, -3, 5).toArray();
        assertThat(LinearPredictor.of(fit, 12, tests).predict(new DMatrixRMaj(y)).data)
                .containsExactly(fit.apply(y).means(tests), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e2, 1e8, 1e12})
    void aDesignedMatrixHasItsConditionNumber(double condition) {
        assertThat(NormOps_DDRM.conditionP2(
                        new DMatrixRMaj(Conditioning.designed(30, condition, TRIAL.random("designed")))))
                .isCloseTo(condition, withinPercentage(1));
    }

    @Test
    void resultsDoNotDependOnTheNumberOfThreads() {
        Setting setting = Setting.of(KernelFamily.MATERN_32, 1);
        IntFunction<Imse> on = threads ->
                Imse.measure(TRIAL.on(TRIAL.backend().withThreads(threads)), setting, Trend.CONSTANT, 20, 10, 9);
        assertThat(on.apply(3)).isEqualTo(on.apply(1));
    }

    @Test
    void aFailureSaysWhatFailedWhereByHowMuchAndHowToRerunIt() {
        Outcome outcome = new Outcome(
                "simd",
                Check.near(
                        "theorem3.rate.exp.d1", "the slope is -0.5", -0.75, -0.5, new Tolerance(0.125, "half a gap")));
        assertThat(outcome.describe(Depth.FULL, 7))
                .contains(
                        "theorem3.rate.exp.d1 on simd: the slope is -0.5",
                        "-0.750000",
                        "-0.500000",
                        "0.125 (half a gap)")
                .endsWith("stokrig verify --full --only theorem3 --backends simd --seed 7");
    }

    @Test
    void familiesAreFoundByAnyPartOfAnId() {
        assertThat(Family.named(List.of("theorem3.rate.exp.d1", "backend.failure", "reference")))
                .extracting(Family::id)
                .containsExactly("backend.failure", "reference", "theorem3");
        assertThat(Family.named(List.of("backend"))).hasSize(5);
        assertThat(Family.named(List.of("theorem4.large", "theorem3.large.rate")))
                .extracting(Family::id)
                .containsExactly("theorem3.large", "theorem4.large");
    }
}
