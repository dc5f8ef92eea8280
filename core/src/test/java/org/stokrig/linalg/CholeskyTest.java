package org.stokrig.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the contract promises beside accuracy, which the verification module checks. */
class CholeskyTest {
    private static final double[][] SMALL = {{4, 2}, {2, 10}};

    static List<String> backends() {
        return TestBackends.names();
    }

    @ParameterizedTest
    @MethodSource("backends")
    void aSmallFactorIsExact(String backend) {
        try (Cholesky factor = factor(backend, SMALL)) {
            assertThat(new double[] {factor.entry(0, 0), factor.entry(0, 1), factor.entry(1, 0), factor.entry(1, 1)})
                    .containsExactly(2, 0, 1, 3);
            assertThat(factor.logDeterminant()).isCloseTo(Math.log(36), within(4 * Math.ulp(4.0)));
        }
    }

    @ParameterizedTest
    @MethodSource("backends")
    void aFactorIsUsableOnlyBetweenASuccessAndItsClosing(String backend) {
        Cholesky factor = Backends.named(backend).newCholesky(2);
        assertThatThrownBy(factor::logDeterminant).hasMessage("no matrix has been factored");
        factor.factor(SymmetricMatrix.of(SMALL));
        assertThatThrownBy(() -> factor.factor(SymmetricMatrix.of(new double[][] {{1, 2}, {2, 1}})))
                .isInstanceOf(NotPositiveDefiniteException.class);
        assertThatThrownBy(() -> factor.solve(new double[2], 1)).hasMessage("no matrix has been factored");
        factor.factor(SymmetricMatrix.of(SMALL));
        assertThat(factor.entry(1, 1)).isEqualTo(3);
        factor.close();
        factor.close();
        assertThatThrownBy(() -> factor.entry(0, 0)).hasMessage("this factor is closed");
        assertThatThrownBy(() -> factor.factor(SymmetricMatrix.of(SMALL))).hasMessage("this factor is closed");
    }

    @ParameterizedTest
    @MethodSource("backends")
    void wrongSizesNeverReachALibrary(String backend) {
        assertThatThrownBy(() -> Backends.named(backend).newCholesky(0)).hasMessageContaining("at least one row");
        assertThatThrownBy(() -> Backends.named(backend).withThreads(0)).hasMessageContaining("at least 1");
        try (Cholesky factor = factor(backend, SMALL)) {
            assertThatThrownBy(() -> factor.solve(new double[3], 2)).hasMessageContaining("do not fit");
            assertThatThrownBy(() -> factor.solve(new double[2], 0)).hasMessageContaining("do not fit");
            assertThatThrownBy(() -> factor.append(new double[2])).hasMessageContaining("needs 3 entries");
            assertThatThrownBy(() -> factor.entry(2, 0)).isInstanceOf(IndexOutOfBoundsException.class);
        }
    }

    @ParameterizedTest
    @MethodSource("backends")
    @Timeout(60)
    void aMatrixThatThrowsLeavesNoThreadWaiting(String backend) {
        SymmetricMatrix whole = SymmetricMatrix.of(decaying(500));
        try (Cholesky factor = Backends.named(backend).withThreads(3).newCholesky(500)) {
            assertThatThrownBy(() -> factor.factor((block, into, at) -> {
                        if (block.row() <= 100 && 100 < block.row() + block.rows()) {
                            throw new ArithmeticException("row 100");
                        }
                        whole.read(block, into, at);
                    }))
                    .hasMessage("row 100");
        }
    }

    @Test
    void simdGivesTheSameBitsOnAnyNumberOfThreads() {
        double[][] matrix = decaying(830);
        assertThat(solution(matrix, 2)).isEqualTo(solution(matrix, 1)).isEqualTo(solution(matrix, 5));
    }

    @Test
    void anUnknownBackendIsRefusedWithTheKnownOnes() {
        assertThatThrownBy(() -> Backends.named("mkl")).hasMessageContaining("ejml, jblas, openblas, simd");
    }

    private static double[] solution(double[][] matrix, int threads) {
        try (Cholesky factor = Backends.named("simd").withThreads(threads).newCholesky(matrix.length)) {
            factor.factor(SymmetricMatrix.of(matrix));
            double[] b = new SplittableRandom(1).doubles(matrix.length * 5L).toArray();
            factor.solve(b, 5);
            return b;
        }
    }

    private static double[][] decaying(int order) {
        double[][] matrix = new double[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                matrix[i][j] = 1.0 / (1 + Math.abs(i - j));
            }
        }
        return matrix;
    }

    private static Cholesky factor(String backend, double[][] matrix) {
        Cholesky factor = Backends.named(backend).newCholesky(matrix.length);
        factor.factor(SymmetricMatrix.of(matrix));
        return factor;
    }
}
