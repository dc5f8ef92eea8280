package org.stokrig.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stokrig.Refusals.refused;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.internal.solver.dense.DensePosterior;
import org.stokrig.internal.solver.woodbury.WoodburyPosterior;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;
import org.stokrig.linalg.Cholesky;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;
import org.stokrig.model.Prediction;
import org.stokrig.model.Solver;
import org.stokrig.model.SolverData;
import org.stokrig.model.Trend;

/** What every solver owes beside the right numbers: its domain, its jitter, and freeing its factors. */
class PosteriorTest {
    private final List<Cholesky> factors = new ArrayList<>();
    private final Backend recording = BuiltInBackend.of(
                    "recording",
                    "",
                    8,
                    (order, threads) -> {
                        factors.add(Backends.named("ejml").newCholesky(order));
                        return factors.get(factors.size() - 1);
                    },
                    ScalarBlockMath.INSTANCE)
            .withThreads(1);

    private static Sample onLine(double error, double... x) {
        double[] errors = new double[x.length];
        Arrays.fill(errors, error);
        return new Sample(new double[][] {x}, Arrays.stream(x).map(Math::sin).toArray(), errors);
    }

    private Posterior condition(Solver solver, Kernel kernel, Sample sample) {
        return SolverChoice.alone(solver.toString(), kernel.family(), sample, recording)
                .condition(kernel, Trend.CONSTANT, sample);
    }

    private long openFactors() {
        return factors.stream()
                .filter(factor -> {
                    try {
                        factor.entry(0, 0);
                        return true;
                    } catch (IllegalStateException e) {
                        return !e.getMessage().contains("closed");
                    }
                })
                .count();
    }

    @ParameterizedTest
    @EnumSource(names = {"DENSE", "STATE_SPACE", "LOW_RANK"})
    void aBrownianMotionHasNoNegativeTime(Solver solver) {
        Kernel brownian = Kernel.brownian(1);
        Posterior posterior = condition(solver, brownian, onLine(0.1, 1, 2, 3));
        double[][] before = {{-1}};
        refused(() -> condition(solver, brownian, onLine(0.1, -0.01, 2, 3)), "brownian");
        refused(() -> posterior.predictOne(before), "brownian");
        refused(() -> posterior.predict(before, 1), "brownian");
        refused(() -> posterior.means(before, 1), "brownian");
    }

    @Test
    void anAppendedPointIsCheckedAndTakesTheJitterToo() {
        Kernel brownian = Kernel.brownian(1);
        Posterior two = DensePosterior.of(brownian, Trend.CONSTANT, onLine(0.1, 1, 2), 0.05, recording);
        refused(() -> two.extendedTo(onLine(0.1, 1, 2, -0.01), Trend.CONSTANT), "brownian");
        Sample more = onLine(0.1, 1, 2, 3, 4);
        assertThat(two.extendedTo(more, Trend.CONSTANT).orElseThrow().logLikelihood())
                .isCloseTo(
                        condition(Solver.DENSE, brownian, onLine(0.15, 1, 2, 3, 4))
                                .logLikelihood(),
                        within(1e-13));
    }

    /** The second pivot is the gap. Among two points, rounding leaves nothing of one under 2·2⁻⁵³ of the variance. */
    @ParameterizedTest
    @CsvSource({"0x1p-52, true", "0x1p-50, false"})
    void aPivotThatIsOnlyRoundingErrorBringsJitter(double gap, boolean jittered) {
        Kernel brownian = Kernel.brownian(4);
        Sample both = onLine(0, 1, 1 + gap);
        assertThat(condition(Solver.DENSE, brownian, both).jitter() > 0).isEqualTo(jittered);
        assertThat(condition(Solver.DENSE, brownian, onLine(0, 1))
                        .extendedTo(both, Trend.CONSTANT)
                        .isEmpty())
                .isEqualTo(jittered);
    }

    @ParameterizedTest
    @CsvSource({"DENSE, exp", "FINITE_RANK, linear", "LOW_RANK, sqexp"})
    void aDiscardedPosteriorHoldsNoFactor(Solver solver, String family) {
        Posterior posterior = condition(solver, SolverData.kernel(family, 1), onLine(0.1, 1, 2, 3));
        assertThat(openFactors()).isPositive();
        posterior.discard();
        assertThat(openFactors()).isZero();
    }

    /** On OpenBLAS each is memory outside the heap. */
    @ParameterizedTest
    @CsvSource({"DENSE, 1, 1", "DENSE, 3, 1", "LOW_RANK, 3, 2"})
    void aFitKeepsOnlyTheFactorsOfItsModel(Solver solver, int replications, int kept) {
        Observations runs = SolverData.runs(40, 2, replications, 1);
        Kriging.with(KernelFamily.SQUARED_EXPONENTIAL)
                .solver(solver)
                .backend(recording)
                .fit(runs);
        assertThat(openFactors()).isEqualTo(kept);
    }

    /** The backend's tiles are 60 wide, so the last point has one of its own. */
    @ParameterizedTest
    @EnumSource(names = {"DENSE", "LOW_RANK"})
    void aTileOfOnePointPredictsAsThatPointAlone(Solver solver) {
        KrigingModel model = Kriging.with(SolverData.kernel("sqexp", 2))
                .solver(solver)
                .backend(recording)
                .fit(SolverData.runs(10, 2, 3, 1));
        double[][] points = SolverData.points(61, 2, 2);
        assertThat(model.predict(points).get(60).mean())
                .isCloseTo(model.predict(points[60]).mean(), within(1e-12));
    }

    /**
     * Each size has its own number of strips at once, and the points end in a part of a strip. The condition number is
     * under m/0.1, and a sum has m terms, so rounding stays below 1e-9.
     */
    @ParameterizedTest
    @ValueSource(ints = {100, 400, 1160})
    void predictionsInStripsAreThoseOfEachPointAlone(int size) {
        Observations runs = SolverData.runs(size, 2, 1, 1);
        double[] errors = new double[size];
        Arrays.fill(errors, 0.1);
        Posterior posterior = DensePosterior.of(
                Kernel.stationary(KernelFamily.MATERN_52, Form.PRODUCT, 1, 2),
                Trend.LINEAR,
                Sample.of(runs, errors),
                0,
                Backends.named("simd"));
        double[][] points = SolverData.points(250, 2, 2);
        List<Prediction> together = posterior.predict(Coordinates.of(2, points), 2);
        for (int i = 0; i < points.length; i++) {
            Prediction alone = posterior.predictOne(Coordinates.of(2, points[i]));
            assertThat(together.get(i).mean()).isCloseTo(alone.mean(), within(1e-9));
            assertThat(together.get(i).mse()).isCloseTo(alone.mse(), within(1e-9));
        }
    }

    /** The points are out of order, and the condition number is under 100. */
    @Test
    void onALineTheSensitivityIsTheDenseOneWithoutItsFactor() {
        Kernel kernel = SolverData.kernel("matern52", 0.8);
        Sample sample = onLine(0.1, 3, 1, 4.5, 2, 0.5);
        Sensitivity own =
                condition(Solver.STATE_SPACE, kernel, sample).sensitivity().orElseThrow();
        assertThat(factors).isEmpty();
        Sensitivity dense =
                condition(Solver.DENSE, kernel, sample).sensitivity().orElseThrow();
        double[][] x = {{2.2}};
        assertThat(own.information().data).containsExactly(dense.information().data, within(1e-12));
        assertThat(own.meanSlopes(x, 0)).containsExactly(dense.meanSlopes(x, 0), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"400, 0.1, true", "401, 0.1, false", "5, 1e-17, false"})
    void onALineOnlyFewNoisyPointsHaveTheirOwnSensitivity(int size, double error, boolean has) {
        Sample sample = onLine(error, IntStream.range(0, size).asDoubleStream().toArray());
        Posterior posterior = condition(Solver.STATE_SPACE, SolverData.kernel("matern52", 0.8), sample);
        assertThat(posterior.sensitivity().isPresent()).isEqualTo(has);
    }

    /** One pivot at 1 explains the variance 1 at each point, and leaves 0, 1 and 2. */
    @Test
    void theApproximationErrorIsWhatIsLeftOverOnePlusTheEffectiveDimension() {
        Posterior posterior = WoodburyPosterior.onPivots(
                Kernel.brownian(1), Trend.NONE, onLine(0.5, 1, 2, 3), 0, new int[] {0}, recording);
        assertThat(posterior.rank()).isOne();
        assertThat(posterior.approximationError()).isCloseTo(6 / (1 + 6 / 7.0), within(1e-11));
    }

    /** The mean prior variance is 2, so the floor is 0.2. Half of it is enough. */
    @ParameterizedTest
    @CsvSource({"0.06, 0.03, 0.2", "0.06, 0.05, 0.05", "0.1, 0, 0", "0, 0, 0.2"})
    void woodburyRaisesErrorsThatAreFarBelowItsFloor(double error, double given, double jitter) {
        assertThat(WoodburyPosterior.jitter(Kernel.brownian(1), onLine(error, 1, 2, 3), given, 0.1))
                .isEqualTo(jitter);
    }

    /** Where all points coincide, the features of two pivots are parallel. */
    @Test
    void woodburyAddsJitterUntilItsOwnMatrixIsSound() {
        Sample sample = onLine(1e-30, IntStream.range(0, 9).mapToDouble(i -> 1).toArray());
        Posterior posterior = WoodburyPosterior.onPivots(
                SolverData.kernel("sqexp", 1), Trend.NONE, sample, 0, new int[] {0, 1}, recording);
        assertThat(posterior.jitter()).isPositive().isLessThan(1e-9);
        assertThat(posterior.logLikelihood()).isFinite();
        assertThat(openFactors()).isEqualTo(2);
    }
}
