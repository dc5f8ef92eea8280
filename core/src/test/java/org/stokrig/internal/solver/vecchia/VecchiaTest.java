package org.stokrig.internal.solver.vecchia;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.covariance.KernelTypes;
import org.stokrig.internal.covariance.NoisyCovariance;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.fitting.Fitter;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.MemoryBudget;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverTask;
import org.stokrig.internal.solver.SolverType;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.internal.solver.dense.DenseLikelihood;
import org.stokrig.io.ModelFile;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backends;
import org.stokrig.linalg.Block;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.model.Solver;
import org.stokrig.model.SolverData;
import org.stokrig.model.Trend;

/**
 * What the solver contract cannot see, as its few points are all neighbours. The errors are at least 0.1 and the
 * variances at most 40, so rounding stays below 1e-9, and a central difference with a step of 1e-4 within 1e-5 for each
 * hundred points.
 */
class VecchiaTest {
    private static final double ROUNDING = 1e-9;
    private static final double STEP = 1e-4;
    private static final double[] PARAMETERS = {1.5, 1.1, 2.3, 0.8};

    record Case(String backend, String family, Form form) {
        /** The parameters are τ², two for the shape, and the errors' scale. */
        Kernel kernel(double[] at) {
            KernelFamily parsed = KernelFamily.parse(family);
            return KernelTypes.of(parsed).shape().kernel(parsed, form, at[0], at[1], at[2]);
        }

        SolverTask task(Sample sample) {
            return SolverTask.of(KernelFamily.parse(family), sample, MemoryBudget.atMost(), Backends.named(backend));
        }

        Likelihood likelihood(int neighbours, Sample sample) {
            return new VecchiaSolver(neighbours)
                    .at(task(sample), kernel(PARAMETERS), sample)
                    .likelihood(Trend.LINEAR, sample);
        }

        /** Which of the parameters each entry of a gradient belongs to. */
        int[] entries() {
            int shapes = Covariance.of(kernel(PARAMETERS), 2, ScalarBlockMath.INSTANCE)
                    .shapeCount();
            return IntStream.concat(IntStream.rangeClosed(0, shapes), IntStream.of(3))
                    .toArray();
        }
    }

    static Stream<Case> cases() {
        return Stream.of("simd", "ejml")
                .flatMap(backend -> Stream.concat(
                        Stream.of("matern52", "matern32", "exp", "sqexp", "matern:0.8", "brownian", "polynomial:2")
                                .map(family -> new Case(backend, family, Form.RADIAL)),
                        Stream.of("matern52", "exp", "matern:0.8")
                                .map(family -> new Case(backend, family, Form.PRODUCT))));
    }

    private static Sample sample(int points) {
        Observations runs = SolverData.runs(points, 2, 2, 1);
        return Sample.of(
                runs,
                IntStream.range(0, points)
                        .mapToDouble(i -> SolverData.variance(runs.point(i)))
                        .toArray());
    }

    private static double[] moved(int parameter, double step) {
        double[] at = PARAMETERS.clone();
        at[parameter] *= Math.exp(step);
        return at;
    }

    @ParameterizedTest
    @MethodSource("cases")
    void withFewNeighboursTheGradientIsThatOfTheLikelihood(Case one) {
        Likelihood likelihood = one.likelihood(6, sample(99));
        likelihood.value(one.kernel(PARAMETERS), PARAMETERS[3]);
        double[] gradient = likelihood.gradient();
        ToDoubleFunction<double[]> value = at -> likelihood.value(one.kernel(at), at[3]);
        assertThat(gradient)
                .containsExactly(
                        IntStream.of(one.entries())
                                .mapToDouble(p ->
                                        (value.applyAsDouble(moved(p, STEP)) - value.applyAsDouble(moved(p, -STEP)))
                                                / (2 * STEP))
                                .toArray(),
                        within(ROUNDING / STEP));
    }

    /** The information is tr(A⁻¹·∂A·A⁻¹·∂′A)/2. */
    @ParameterizedTest
    @MethodSource("cases")
    void withAllNeighboursTheLikelihoodAndItsInformationAreExact(Case one) {
        Sample sample = sample(21);
        Likelihood likelihood = one.likelihood(20, sample);
        try (Likelihood dense = new DenseLikelihood(sample, Trend.LINEAR, Backends.named("ejml"))) {
            assertThat(likelihood.value(one.kernel(PARAMETERS), PARAMETERS[3]))
                    .isCloseTo(dense.value(one.kernel(PARAMETERS), PARAMETERS[3]), within(ROUNDING));
        }
        DMatrixRMaj inverse = matrix(one, sample, PARAMETERS);
        CommonOps_DDRM.invert(inverse);
        List<DMatrixRMaj> slopes = IntStream.of(one.entries())
                .mapToObj(p -> CommonOps_DDRM.subtract(
                        matrix(one, sample, moved(p, STEP)), matrix(one, sample, moved(p, -STEP)), null))
                .map(change -> CommonOps_DDRM.mult(1 / (2 * STEP), inverse, change, null))
                .toList();
        assertThat(likelihood.information().orElseThrow().data)
                .containsExactly(
                        slopes.stream()
                                .flatMapToDouble(a -> slopes.stream()
                                        .mapToDouble(b -> CommonOps_DDRM.trace(CommonOps_DDRM.mult(a, b, null)) / 2))
                                .toArray(),
                        within(ROUNDING / STEP));
    }

    private static DMatrixRMaj matrix(Case one, Sample sample, double[] at) {
        int size = sample.size();
        double[] entries = new double[size * size];
        new NoisyCovariance(
                        Covariance.of(one.kernel(at), 2, ScalarBlockMath.INSTANCE),
                        sample.x(),
                        sample.withErrorsTimes(at[3]).errors())
                .read(new Block(0, size, 0, size), entries, 0);
        return new DMatrixRMaj(size, size, true, entries);
    }

    /** A common factor on the rates keeps the neighbours. */
    @Test
    void withFewNeighboursTheSensitivityGivesTheSlopesOfTheMeans() {
        Sample sample = sample(99);
        Case one = new Case("simd", "matern32", Form.RADIAL);
        BiFunction<Double, Double, Posterior> posterior = (rates, noise) -> new VecchiaSolver(4)
                .condition(
                        one.task(sample),
                        one.kernel(new double[] {1.5, 1.1 * rates, 2.3 * rates}),
                        Trend.QUADRATIC,
                        sample.withErrorsTimes(noise),
                        new SolverType.Start(0, new int[0], 8, new double[0]));
        double[][] x = {{0.4}, {1.2}};
        double[] slopes = posterior.apply(1.0, 1.0).sensitivity().orElseThrow().meanSlopes(x, 0);
        double up = Math.exp(STEP);
        assertThat(new double[] {slopes[1] + slopes[2], slopes[3]})
                .containsExactly(
                        new double[] {
                            (posterior.apply(up, 1.0).means(x, 1)[0]
                                            - posterior.apply(1 / up, 1.0).means(x, 1)[0])
                                    / (2 * STEP),
                            (posterior.apply(1.0, up).means(x, 1)[0]
                                            - posterior.apply(1.0, 1 / up).means(x, 1)[0])
                                    / (2 * STEP)
                        },
                        within(ROUNDING / STEP));
    }

    @Test
    void theThreadsChangeNoDigit() {
        Sample sample = sample(1500);
        Kernel kernel = Kernel.stationary(KernelFamily.EXPONENTIAL, Form.RADIAL, 1, 3);
        List<List<Object>> results = Stream.of(1, 3)
                .map(threads -> {
                    Posterior posterior = SolverChoice.alone(
                                    "vecchia:8",
                                    kernel.family(),
                                    sample,
                                    Backends.named("simd").withThreads(threads))
                            .condition(kernel, Trend.LINEAR, sample);
                    return List.<Object>of(
                            posterior.logLikelihood(),
                            posterior.leaveOneOut(),
                            posterior.predict(sample.first(70).x(), threads));
                })
                .toList();
        assertThat(results.get(1)).isEqualTo(results.get(0));
    }

    @Test
    void runsWithNoNoiseGetJitterAndAreInterpolated() {
        Observations.Builder runs = Observations.builder("a", "b");
        Arrays.stream(SolverData.points(600, 2, 1)).forEach(x -> runs.addSummary(x, Math.sin(3 * x[0]) + x[1], 0, 2));
        KrigingModel model = Kriging.with(Kernel.stationary(KernelFamily.SQUARED_EXPONENTIAL, Form.RADIAL, 1, 1))
                .solver(Solver.VECCHIA)
                .fit(runs.build());
        assertThat(model.jitter()).isPositive().isLessThan(1e-10);
        // The jitter acts as noise of that variance.
        assertThat(model.predict(0.4, 0.6).mean()).isCloseTo(Math.sin(1.2) + 0.6, within(1e-5));
    }

    /** Where a prediction averages noise, twice the neighbours all but halve its MSE. */
    @Test
    void tooFewNeighboursAreWarnedOfOnceAndAFileKeepsTheirNumber(@TempDir Path folder) {
        Kernel smooth = Kernel.stationary(KernelFamily.SQUARED_EXPONENTIAL, Form.RADIAL, 1, 0.1);
        Settings settings = Settings.defaults(smooth.family())
                .fixedAt(smooth)
                .withNoise(Noise.POOLED)
                .withSolver("vecchia:2");
        KrigingModel model = Fitter.fit(settings, SolverData.runs(500, 2, 2, 1), Backends.named("simd"))
                .update(SolverData.runs(5, 2, 2, 2));
        assertThat(model.approximationError()).isBetween(0.3, 0.6);
        assertThat(model.warnings()).singleElement().asString().contains("twice as many as 32", "--solver vecchia:4");

        ModelFile.write(DesignSet.of(Map.of("a", model)), folder.resolve("model.json"));
        KrigingModel opened = ModelFile.read(folder.resolve("model.json"), model.backend())
                .models()
                .get("a");
        assertThat(opened.leaveOneOut()).isEqualTo(model.leaveOneOut());
        assertThat(opened.solver()).isEqualTo(Solver.VECCHIA);
        assertThat(opened.approximationError()).isEqualTo(model.approximationError());
        assertThat(opened.interval(new double[] {0.3, 0.7}, 0.9))
                .isEqualTo(model.interval(new double[] {0.3, 0.7}, 0.9));
    }
}
