package org.stokrig.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.covariance.KernelTypes;
import org.stokrig.internal.covariance.Shape;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.fitting.Fitter;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.solver.choice.Solvers;
import org.stokrig.io.ModelFile;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;
import org.stokrig.model.Prediction;
import org.stokrig.model.SolverData;
import org.stokrig.model.Trend;

/**
 * What every {@link SolverType} owes, against the equations solved by a plain inverse. The errors are at least 0.1 and
 * the variances at most 15 on 40 points, so the condition number is under 1e4 and rounding stays below 1e-9. An
 * approximate solver is asked for that accuracy.
 */
class SolverContractTest {
    private static final int POINTS = 40;
    private static final double ROUNDING = 1e-9;
    private static final Backend BACKEND = Backends.named("ejml");

    record Case(SolverType type, Kernel kernel, int dimension) {
        Sample sample() {
            Observations runs = SolverData.runs(POINTS, dimension, 2, 1);
            return Sample.of(
                    runs,
                    IntStream.range(0, POINTS)
                            .mapToDouble(i -> SolverData.variance(runs.point(i)))
                            .toArray());
        }

        SolverTask task() {
            return SolverTask.of(kernel.family(), sample(), MemoryBudget.atMost(), BACKEND)
                    .with(new Accuracy(ROUNDING, POINTS, true));
        }

        Posterior condition(Sample sample) {
            return type.condition(task(), kernel, Trend.CONSTANT, sample, SolverType.Start.FRESH);
        }

        @Override
        public String toString() {
            return type.name() + " " + kernel.family() + " d=" + dimension;
        }
    }

    static Stream<Case> cases() {
        List<SolverType> types = new ArrayList<>(Solvers.BUILT_IN);
        ServiceLoader.load(SolverType.class).forEach(types::add);
        assertThat(types).hasAtLeastOneElementOfType(EigenSolver.class);
        return types.stream().flatMap(type -> {
            List<Case> own = Stream.of("matern32", "brownian", "polynomial:2", "cauchy")
                    .flatMap(name ->
                            Stream.of(1, 2).map(dimension -> new Case(type, SolverData.kernel(name, 1.1), dimension)))
                    .filter(one ->
                            type.objection(one.kernel.family(), one.dimension).isEmpty())
                    .toList();
            assertThat(own).as(type.name()).isNotEmpty();
            return own.stream();
        });
    }

    /** The matrix of universal kriging, [A 1; 1ᵀ 0]. */
    private static DMatrixRMaj bordered(Kernel kernel, Sample sample) {
        DMatrixRMaj matrix = new DMatrixRMaj(POINTS + 1, POINTS + 1);
        for (int i = 0; i < POINTS; i++) {
            System.arraycopy(
                    covariances(kernel, sample, Coordinates.point(sample.x(), i)).data,
                    0,
                    matrix.data,
                    i * (POINTS + 1),
                    POINTS + 1);
            matrix.add(i, i, sample.errors()[i]);
            matrix.set(POINTS, i, 1);
        }
        CommonOps_DDRM.invert(matrix);
        return matrix;
    }

    private static DMatrixRMaj covariances(Kernel kernel, Sample sample, double[] x) {
        return new DMatrixRMaj(IntStream.rangeClosed(0, POINTS)
                .mapToDouble(i -> i < POINTS ? kernel.covariance(Coordinates.point(sample.x(), i), x) : 1)
                .toArray());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void itPredictsAndLeavesOutAsTheEquationsSay(Case one) {
        Sample sample = one.sample();
        Posterior posterior = one.condition(sample);
        DMatrixRMaj inverse = bordered(one.kernel, sample);
        double[][] points = SolverData.points(5, one.dimension, 2);
        double[][] x = Coordinates.of(one.dimension, points);
        // What the approximation leaves out is a variance, so its root bounds the error of a mean.
        double tolerance = one.type.approximation().isPresent() ? Math.sqrt(ROUNDING) : ROUNDING;
        for (int i = 0; i < points.length; i++) {
            DMatrixRMaj k = covariances(one.kernel, sample, points[i]);
            double[] weights = CommonOps_DDRM.mult(inverse, k, null).data;
            double mean = GramSchmidt.dot(sample.values(), weights);
            double mse = one.kernel.covariance(points[i], points[i]) - GramSchmidt.dot(k.data, weights);
            for (Prediction found : List.of(
                    posterior.predict(x, 2).get(i), posterior.predictOne(Coordinates.of(one.dimension, points[i])))) {
                assertThat(found.mean()).isCloseTo(mean, within(tolerance));
                assertThat(found.mse()).isCloseTo(mse, within(tolerance));
            }
            assertThat(posterior.means(x, 1)[i]).isCloseTo(mean, within(tolerance));
            assertThat(posterior.kernelSum(one.kernel, sample.x()).at(x, ScalarBlockMath.INSTANCE)[i]
                            + posterior.beta(Trend.CONSTANT)[0])
                    .isCloseTo(mean, within(tolerance));
        }
        assertThat(CrossValidation.precisions(posterior))
                .containsExactly(
                        IntStream.range(0, POINTS)
                                .mapToDouble(i -> inverse.get(i, i))
                                .toArray(),
                        within(tolerance));
        assertThat(posterior.solver().name()).isEqualTo(one.type.name());
    }

    /**
     * A central difference with a step of 1e-4 is off by 1e-8/6 times the third derivative, and by rounding over the
     * step.
     */
    @ParameterizedTest
    @MethodSource("cases")
    void itsLikelihoodIsThatOfItsPosteriorAndItsGradientIsThatOfItsLikelihood(Case one) {
        Sample sample = one.sample();
        Shape shape = KernelTypes.of(one.kernel).shape();
        try (Likelihood likelihood = one.type.likelihood(one.task(), Trend.CONSTANT, sample)) {
            assertThat(likelihood.value(one.kernel, 1))
                    .isCloseTo(one.condition(sample).logLikelihood(), within(POINTS * ROUNDING));
            double[] gradient = likelihood.gradient();
            int last = gradient.length - 1;
            double[] slopes = {gradient[0], Arrays.stream(gradient, 1, last).sum(), gradient[last]};
            for (int j = 0; j < slopes.length; j++) {
                double difference = 0;
                for (int sign : new int[] {-1, 1}) {
                    double[] at = {1.5, 1.1, 1};
                    at[j] *= Math.exp(sign * 1e-4);
                    difference += sign
                            * likelihood.value(shape.kernel(one.kernel.family(), Form.RADIAL, at[0], at[1]), at[2]);
                }
                assertThat(slopes[j]).isCloseTo(difference / 2e-4, within(ROUNDING / 1e-4));
            }
        }
    }

    /**
     * A solver with no sensitivity of its own borrows one, which must suit its means. The tolerance is that of the
     * gradient.
     */
    @ParameterizedTest
    @MethodSource("cases")
    void itsSensitivityGivesTheSlopesOfItsMeans(Case one) {
        Sample sample = one.sample();
        Shape shape = KernelTypes.of(one.kernel).shape();
        double[][] x = Coordinates.of(one.dimension, SolverData.points(5, one.dimension, 2));
        Sensitivity sensitivity = one.condition(sample)
                .sensitivity()
                .or(() -> new Case(Solvers.named("dense"), one.kernel, one.dimension)
                        .condition(sample)
                        .sensitivity())
                .orElseThrow();
        for (int j = 0; j < 3; j++) {
            double[][] means = new double[2][];
            for (int side = 0; side < 2; side++) {
                double[] at = {1.5, 1.1, 1};
                at[j] *= Math.exp((2 * side - 1) * 1e-4);
                Kernel moved = shape.kernel(one.kernel.family(), Form.RADIAL, at[0], at[1]);
                means[side] = new Case(one.type, moved, one.dimension)
                        .condition(sample.withErrorsTimes(at[2]))
                        .means(x, 1);
            }
            for (int i = 0; i < means[0].length; i++) {
                double[] found = sensitivity.meanSlopes(x, i);
                int last = found.length - 1;
                double[] slopes = {found[0], Arrays.stream(found, 1, last).sum(), found[last]};
                assertThat(slopes[j]).isCloseTo((means[1][i] - means[0][i]) / 2e-4, within(ROUNDING / 1e-4));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void itServesAWholeFitAnUpdateAndAFile(Case one, @TempDir Path folder) {
        Settings settings = Settings.defaults(one.kernel.family()).withSolver(one.type.name());
        KrigingModel model = Fitter.fit(settings, SolverData.runs(20, one.dimension, 3, 1), BACKEND)
                .update(SolverData.runs(2, one.dimension, 3, 2));
        ModelFile.write(DesignSet.of(Map.of("a", model)), folder.resolve("model.json"));
        KrigingModel opened =
                ModelFile.read(folder.resolve("model.json"), BACKEND).models().get("a");
        double[][] points = SolverData.points(5, one.dimension, 3);
        assertThat(opened.observations().size()).isEqualTo(22);
        assertThat(opened.means(points)).containsExactly(model.means(points), within(ROUNDING));
        assertThat(FittedModel.of(opened).state().solver().name())
                .isEqualTo(one.type.whenAskedFor(one.task()).name());
    }
}
