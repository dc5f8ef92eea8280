package org.stokrig.internal.solver.woodbury;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.stokrig.internal.backends.RankUpdate;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.covariance.KernelSum;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.numeric.Order;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.dense.DenseLikelihood;
import org.stokrig.internal.solver.statespace.StateSpaceLikelihood;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Observations;
import org.stokrig.model.SolverData;
import org.stokrig.model.Trend;

class SolverPartsTest {
    private static final Backend BACKEND = Backends.named("ejml");

    private static Sample sample(int size, int dimension) {
        Observations runs = SolverData.runs(size, dimension, 4, 1);
        return Sample.of(
                runs, IntStream.range(0, size).mapToDouble(runs::variance).toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "exp, 1, 3",
        "matern32, 1, 0.2",
        "matern52, 1, 5",
        "matern52, 1, 90",
        "brownian, 1, 0",
        "linear, 2, 0.5",
        "polynomial:3, 2, 2"
    })
    void anExactGradientIsTheDenseOne(String family, int dimension, double shape) {
        Sample sample = sample(80, dimension);
        Kernel kernel = SolverData.kernel(family, shape);
        int degree = kernel.family().degree();
        try (Likelihood dense = new DenseLikelihood(sample, Trend.LINEAR, BACKEND);
                Likelihood fast = degree > 0
                        ? new FiniteRankLikelihood(
                                sample, Trend.LINEAR, FiniteRankSolver.formOf(KernelFamily.polynomial(degree)), BACKEND)
                        : new StateSpaceLikelihood(sample, Trend.LINEAR)) {
            // The dense likelihood's stabiliser moves it by about m·4mε·k(x, x)/error.
            assertThat(fast.value(kernel, 0.7)).isCloseTo(dense.value(kernel, 0.7), within(1e-7));
            assertThat(fast.gradient()).containsExactly(dense.gradient(), within(1e-7));
        }
    }

    /** Central differences of 1e-4 are right to about 1e-8 times the third derivative, which is below 1e3. */
    @ParameterizedTest
    @CsvSource({"sqexp, 1e9", "sqexp, 0.5", "matern52, 1e9", "matern52, 2", "polynomial:4, 0.01"})
    void theLowRankGradientIsThatOfItsValueWithAndWithoutThePenalty(String name, double allowance) {
        KernelFamily family = KernelFamily.parse(name);
        int[] pivots = IntStream.range(0, 9).toArray();
        double[] at = family.isStationary() ? new double[] {1.5, 2, 3, 0.7} : new double[] {1.5, 2, 0.7};
        try (LowRankLikelihood likelihood =
                new LowRankLikelihood(sample(150, 2), Trend.CONSTANT, pivots, allowance, BACKEND)) {
            value(likelihood, family, at, 0, 0);
            assertThat(likelihood.fallsShort()).isEqualTo(allowance < 1e9);
            double[] gradient = likelihood.gradient();
            for (int k = 0; k < at.length; k++) {
                double rise = value(likelihood, family, at, k, 1e-4) - value(likelihood, family, at, k, -1e-4);
                assertThat(gradient[k]).isCloseTo(rise / 2e-4, within(1e-5 * Math.max(1, Math.abs(gradient[k]))));
            }
        }
    }

    private static double value(Likelihood likelihood, KernelFamily family, double[] at, int moved, double step) {
        double[] p = at.clone();
        p[moved] *= Math.exp(step);
        Kernel kernel = family.isStationary()
                ? Kernel.stationary(family, Form.PRODUCT, p[0], p[1], p[2])
                : Kernel.polynomial(family.degree(), p[0], p[1]);
        return likelihood.value(kernel, p[p.length - 1]);
    }

    @Test
    void aToleranceThatNeedsMoreRankThanThereIsRoomForIsRefused() {
        Kernel rough = SolverData.kernel("exp", 3);
        Sample sample = sample(300, 2);
        assertThatThrownBy(() ->
                        new RankPolicy(0.02, 50, true).condition(rough, Trend.NONE, sample, 0, new int[0], BACKEND))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("cannot meet its tolerance", "at rank 50", "smoother kernel");
        assertThat(new RankPolicy(0.02, 50, false)
                        .condition(rough, Trend.NONE, sample, 0, new int[0], BACKEND)
                        .approximationError())
                .isGreaterThan(0.02);
    }

    @Test
    void aSumOnALineIsThePlainSum() {
        Kernel kernel = SolverData.kernel("matern52", 7);
        Sample sample = sample(400, 1);
        double[] at = {-500, -0.1, sample.x()[0][5], 0.3, 0.77, 1.2};
        double[] plain = Arrays.stream(at)
                .map(x -> IntStream.range(0, sample.size())
                        .mapToDouble(i -> sample.values()[i]
                                * kernel.covariance(new double[] {x}, Coordinates.point(sample.x(), i)))
                        .sum())
                .toArray();
        assertThat(new KernelSum(kernel, sample.x(), sample.values()).at(new double[][] {at}, ScalarBlockMath.INSTANCE))
                .containsExactly(plain, within(1e-10));
    }

    @Test
    void theRadixSortIsAStableSortByEachCovariateInTurn() {
        Random random = new Random(1);
        double[] first =
                random.ints(500, -5, 5).mapToDouble(k -> k * Math.pow(1e20, k)).toArray();
        double[] second = random.doubles(500)
                .map(value -> Math.rint(20 * value - 10) + 0.0)
                .toArray();
        assertThat(IntStream.of(Order.of(first, second)).boxed())
                .containsExactlyElementsOf(IntStream.range(0, 500)
                        .boxed()
                        .sorted(Comparator.<Integer>comparingDouble(i -> first[i])
                                .thenComparingDouble(i -> second[i]))
                        .toList());
    }

    /** Small whole numbers make every sum exact. */
    @ParameterizedTest
    @MethodSource("org.stokrig.linalg.TestBackends#names")
    void aRankUpdateAddsTheLowerTriangleAtEveryEdgeOfItsBlocks(String backend) {
        for (int[] size : new int[][] {{1, 1}, {5, 385}, {24, 24}, {25, 7}, {101, 50}}) {
            int order = size[0];
            int depth = size[1];
            double[] panel = new Random(order)
                    .ints(order * depth, -9, 9)
                    .asDoubleStream()
                    .toArray();
            double[] gram = new double[order * order];
            Arrays.fill(gram, 3);
            RankUpdate.of(Backends.named(backend)).addGram(panel, order, depth, gram, 2);
            for (int i = 0; i < order; i++) {
                double[] expected = new double[i + 1];
                double[] row = Arrays.copyOfRange(panel, i * depth, (i + 1) * depth);
                Arrays.setAll(
                        expected, j -> 3 + GramSchmidt.dot(row, Arrays.copyOfRange(panel, j * depth, (j + 1) * depth)));
                assertThat(Arrays.copyOfRange(gram, i * order, i * order + i + 1))
                        .containsExactly(expected);
            }
        }
    }
}
