package org.stokrig.internal.backends.jblas;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.stokrig.linalg.Backends;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.SymmetricMatrix;

/** L has a unit diagonal and uᵢ·vⱼ below it. All sums are then small integers, so nothing is rounded. */
class JblasCholeskyTest {
    /** The first product then has several parts each way, and ragged ones. */
    private static final int ORDER = 1601;

    private static final int COLUMNS = 9;
    private static final int[] U = new SplittableRandom(1).ints(ORDER, -3, 4).toArray();
    private static final int[] V = new SplittableRandom(2).ints(ORDER, -3, 4).toArray();
    private static final double[] X =
            new SplittableRandom(3).ints(ORDER * COLUMNS, 1, 9).asDoubleStream().toArray();

    private static Cholesky factor;

    @BeforeAll
    static void factorTheProduct() {
        double[][] product = new double[ORDER][ORDER];
        int squares = 0;
        for (int j = 0; j < ORDER; j++) {
            for (int i = j; i < ORDER; i++) {
                product[i][j] = U[i] * U[j] * squares + lower(i, j);
                product[j][i] = product[i][j];
            }
            squares += V[j] * V[j];
        }
        factor = Backends.named("jblas").withThreads(1).newCholesky(ORDER);
        factor.factor(SymmetricMatrix.of(product));
    }

    @AfterAll
    static void close() {
        factor.close();
    }

    @Test
    void solvesInPartsAreExact() {
        double[] down = timesX(JblasCholeskyTest::lower);
        factor.solveLower(down, COLUMNS);
        assertThat(down).isEqualTo(X);
        double[] up = timesX((i, j) -> lower(j, i));
        factor.solveUpper(up, COLUMNS);
        assertThat(up).isEqualTo(X);
    }

    @Test
    void aSecondSolveAllocatesNoCopyOfItsOperands() {
        double[] b = new double[X.length];
        factor.solve(b, COLUMNS);
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = thread.getCurrentThreadAllocatedBytes();
        factor.solve(b, COLUMNS);
        assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan((long) Double.BYTES * b.length);
    }

    private static int lower(int i, int j) {
        return i == j ? 1 : j < i ? U[i] * V[j] : 0;
    }

    private static double[] timesX(IntBinaryOperator matrix) {
        double[] b = new double[X.length];
        for (int i = 0; i < ORDER; i++) {
            for (int j = 0; j < ORDER; j++) {
                for (int c = 0; c < COLUMNS; c++) {
                    b[i * COLUMNS + c] += matrix.applyAsInt(i, j) * X[j * COLUMNS + c];
                }
            }
        }
        return b;
    }
}
