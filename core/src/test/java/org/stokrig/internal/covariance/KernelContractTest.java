package org.stokrig.internal.covariance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.solver.Jitter;
import org.stokrig.io.ModelFile;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backends;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.Cholesky;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.model.SolverData;
import org.stokrig.theory.CovariateLaw;
import org.stokrig.theory.Spectrum;

/** What every {@link KernelType} owes. */
class KernelContractTest {
    private static final List<String> FAMILIES = List.of(
            "matern52", "matern32", "exp", "matern:0.9", "sqexp", "linear", "polynomial:3", "brownian", "cauchy");
    private static final int POINTS = 19;
    private static final Block ALL = new Block(0, POINTS, 0, POINTS);
    private static final double[][] X = Coordinates.of(2, SolverData.points(POINTS, 2, 1));

    static Stream<Kernel> kernels() {
        return FAMILIES.stream().map(KernelFamily::parse).flatMap(family -> {
            KernelType type = KernelTypes.of(family);
            return (type.hasForms() ? Stream.of(Form.values()) : Stream.of(Form.RADIAL))
                    .map(form -> type.shape().kernel(family, form, 1.5, 0.7, 2.3));
        });
    }

    private static double[] matrix(Kernel kernel, BlockMath math) {
        double[] values = new double[ALL.size()];
        Covariance.of(kernel, 2, math).fill(X, X, ALL, values, 0);
        return values;
    }

    @Test
    void everyTypeIsTested() {
        List<Class<?>> types = new ArrayList<>();
        KernelTypes.BUILT_IN.forEach(type -> types.add(type.getClass()));
        ServiceLoader.load(KernelType.class).forEach(type -> types.add(type.getClass()));
        assertThat(kernels().<Class<?>>map(kernel -> KernelTypes.of(kernel).getClass()))
                .containsAll(types);
    }

    /** No entry is above 50, so 1e-12 is some hundred roundings. */
    @ParameterizedTest
    @MethodSource("kernels")
    void itsMatrixIsACovarianceWithEitherSetOfLoops(Kernel kernel) {
        double[] values = matrix(kernel, ScalarBlockMath.INSTANCE);
        assertThat(matrix(kernel, BlockMath.of(Backends.named("simd")))).containsExactly(values, within(1e-12));
        Covariance covariance = Covariance.of(kernel, 2, ScalarBlockMath.INSTANCE);
        for (int k = 0; k < values.length; k++) {
            assertThat(values[k]).isCloseTo(values[k % POINTS * POINTS + k / POINTS], within(1e-12));
            assertThat(values[k % POINTS * (POINTS + 1)]).isCloseTo(covariance.variance(X, k % POINTS), within(1e-12));
        }
        try (Cholesky factor = Backends.named("ejml").newCholesky(POINTS)) {
            assertThat(Jitter.tryToFactor(
                            factor, new NoisyCovariance(covariance, X, Jitter.plus(new double[POINTS], 1e-11))))
                    .isTrue();
        }
    }

    /** A central difference with a step of 1e-4 is off by 1e-8/6 times the third derivative, a sum of 361 terms. */
    @ParameterizedTest
    @MethodSource("kernels")
    void itsSlopesAreTheDerivativesInTheLogarithms(Kernel kernel) {
        Shape shape = KernelTypes.of(kernel).shape();
        double[] weights = new Random(2).doubles(ALL.size(), -1, 1).toArray();
        Covariance covariance = Covariance.of(kernel, 2, ScalarBlockMath.INSTANCE);
        double[] slopes = new double[covariance.shapeCount()];
        covariance.addSlopes(X, ALL, weights.clone(), slopes, 0);
        assertThat(slopes).hasSameSizeAs(shape.of(kernel));
        for (int j = 0; j < slopes.length; j++) {
            double difference = 0;
            for (int sign : new int[] {-1, 1}) {
                double[] moved = shape.of(kernel);
                moved[j] *= Math.exp(sign * 1e-4);
                difference += sign
                        * GramSchmidt.dot(
                                weights,
                                matrix(
                                        shape.kernel(kernel.family(), kernel.form(), 1.5, moved),
                                        ScalarBlockMath.INSTANCE));
            }
            assertThat(slopes[j]).isCloseTo(difference / 2e-4, within(1e-5));
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void fillingAndAddingSlopesAtOnceGivesWhatEachDoes(Kernel kernel) {
        double[] weights = new Random(2).doubles(ALL.size(), -1, 1).toArray();
        Covariance covariance = Covariance.of(kernel, 2, ScalarBlockMath.INSTANCE);
        double[] apart = new double[1 + covariance.shapeCount()];
        covariance.addSlopes(X, ALL, weights.clone(), apart, 1);
        double[] together = new double[apart.length];
        double[] values = new double[ALL.size()];
        covariance.fillAndAddSlopes(X, X, ALL, values, weights, together, 1);
        assertThat(together).containsExactly(apart);
        assertThat(values).containsExactly(matrix(kernel, ScalarBlockMath.INSTANCE));
    }

    /** The trace of the spectrum is the mean prior variance, which 4000 points give within 2% for the widest spread. */
    @ParameterizedTest
    @MethodSource("kernels")
    void itHasASpectrum(Kernel kernel) {
        double mean = Arrays.stream(SolverData.points(4000, 2, 3))
                .mapToDouble(x -> kernel.covariance(x, x))
                .average()
                .orElseThrow();
        Spectrum spectrum = Spectrum.of(kernel, CovariateLaw.uniform(0, 1).repeated(2));
        assertThat(spectrum.trace()).isCloseTo(mean, within(4 * 0.02 * mean));
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void itIsEstimatedSavedAndOpened(Kernel kernel, @TempDir Path folder) {
        Observations runs = SolverData.runs(30, 2, 3, 4);
        KrigingModel model = Kriging.with(kernel.family())
                .form(kernel.form())
                .noise(Noise.POOLED)
                .fit(runs);
        assertThat(model.logLikelihood())
                .isGreaterThan(
                        Kriging.with(kernel).noise(Noise.POOLED).fit(runs).logLikelihood());
        ModelFile.write(DesignSet.of(Map.of("a", model)), folder.resolve("model.json"));
        KrigingModel opened = ModelFile.read(folder.resolve("model.json"), model.backend())
                .models()
                .get("a");
        assertThat(opened.kernel()).isEqualTo(model.kernel());
        assertThat(opened.predict(0.3, 0.6)).isEqualTo(model.predict(0.3, 0.6));
    }
}
