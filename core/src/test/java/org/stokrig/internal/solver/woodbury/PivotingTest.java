package org.stokrig.internal.solver.woodbury;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.solver.woodbury.Pivoting.Choice;
import org.stokrig.internal.solver.woodbury.Pivoting.End;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backends;
import org.stokrig.linalg.Block;
import org.stokrig.model.SolverData;

/** Against Gaussian elimination on the whole kernel matrix. */
class PivotingTest {
    private static final int[] NONE = new int[0];
    private static final Kernel ROUGH = SolverData.kernel("matern32", 1.5);

    /** The stabiliser of 2⁻⁴³, over a least pivot of 1e-4, for each of a hundred points, with a margin of ten. */
    private static final double STABILISED = 1e-6;

    private double[][] x;
    private double[] errors;

    /** What is left of the kernel matrix as pivots are taken out. */
    private final class Elimination {
        private final int size = errors.length;
        private final double[] left = new double[size * size];
        private double dimension;

        Elimination(int... pivots) {
            Covariance.of(ROUGH, 2, ScalarBlockMath.INSTANCE).fill(x, x, new Block(0, size, 0, size), left, 0);
            Arrays.stream(pivots).forEach(this::take);
        }

        void take(int pivot) {
            double before = trace();
            double[] column = Arrays.copyOfRange(left, pivot * size, (pivot + 1) * size);
            Arrays.setAll(left, k -> left[k] - column[k / size] * column[k % size] / column[pivot]);
            dimension += 1 - 1 / (1 + before - trace());
        }

        double share(int point) {
            return left[point * size + point] / errors[point];
        }

        double trace() {
            return IntStream.range(0, size).mapToDouble(this::share).sum();
        }

        double error() {
            return trace() / (1 + dimension);
        }

        int greatest() {
            return IntStream.range(0, size)
                    .boxed()
                    .max(Comparator.comparingDouble(this::share))
                    .orElseThrow();
        }
    }

    private Pivoting pivoting(Kernel kernel, int size) {
        x = Coordinates.of(2, SolverData.points(size, 2, 1));
        errors = new Random(2).doubles(size, 0.2, 0.3).toArray();
        return new Pivoting(Covariance.of(kernel, 2, ScalarBlockMath.INSTANCE), x, errors, Backends.named("ejml"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {5, 1, 0.3, 0.1, 0.03, 0.01, 0.003})
    void thePivotsMeetTheTargetAndOneFewerWouldNot(double target) {
        Choice choice = pivoting(ROUGH, 100).grow(NONE, target, 100);
        Elimination all = new Elimination(choice.pivots());
        assertThat(choice.end()).isEqualTo(End.MET);
        assertThat(choice.trace()).isCloseTo(all.trace(), within(STABILISED));
        assertThat(choice.dimension()).isCloseTo(all.dimension, within(STABILISED));
        assertThat(choice.error()).isCloseTo(all.error(), within(STABILISED)).isLessThanOrEqualTo(target);
        assertThat(new Elimination(Arrays.copyOf(choice.pivots(), choice.pivots().length - 1)).error())
                .isGreaterThan(target);
    }

    /** With 96 parts of the trace among 20 points, the point with the greatest share is always a candidate. */
    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void amongFewPointsEachPivotHasTheMostLeftBesideItsNoise(int given) {
        int[] start = IntStream.range(0, given).toArray();
        int[] pivots = pivoting(ROUGH, 20).grow(start, 1e-9, 100).pivots();
        assertThat(pivots).hasSize(20).doesNotHaveDuplicates();
        Elimination greedy = new Elimination(start);
        for (int step = given; step < 10; step++) {
            assertThat(pivots[step]).isEqualTo(greedy.greatest());
            greedy.take(pivots[step]);
        }
    }

    @Test
    void pivotsThatAreGivenAreKept() {
        int[] start = {5, 3, 8, 1};
        assertThat(pivoting(ROUGH, 100).grow(start, 1e9, 100).pivots()).isEqualTo(start);
    }

    @Test
    void theRankStopsAtItsLimit() {
        Choice choice = pivoting(ROUGH, 100).grow(NONE, 1e-9, 40);
        assertThat(choice.end()).isEqualTo(End.LIMITED);
        assertThat(choice.pivots()).hasSize(40);
    }

    /** The rank is 6. Each of 100 points may keep four stabilisers of a variance up to 13.5, beside a noise of 0.2. */
    @Test
    void aKernelOfFiniteRankIsExhaustedWithinTheFirstRound() {
        Choice choice = pivoting(SolverData.kernel("polynomial:2", 1), 100).grow(NONE, 0, 100);
        assertThat(choice.end()).isEqualTo(End.EXHAUSTED);
        assertThat(choice.pivots()).hasSizeBetween(6, 31);
        assertThat(choice.trace()).isLessThan(100 * 4 * PivotFeatures.STABILISER * 13.5 / 0.2);
    }
}
