package org.stokrig.internal.backends.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** A machine uses only one of the micro-kernels, so here each is run by name. Small integers make every sum exact. */
class MicroKernelTest {
    private static final int DEPTH = 10;

    private interface MicroKernel {
        void subtract(double[] c, int cAt, double[] a, int aAt, double[] b, int bAt, int depth);
    }

    @Test
    void wide() {
        subtractsItsBlockAndNothingElse(WideProduct::subtract, 3 * Layout.LANES, 8);
    }

    @Test
    void narrow() {
        subtractsItsBlockAndNothingElse(NarrowProduct::subtractSix, 2 * Layout.LANES, 6);
        subtractsItsBlockAndNothingElse(NarrowProduct::subtractFour, 2 * Layout.LANES, 4);
    }

    private static void subtractsItsBlockAndNothingElse(MicroKernel kernel, int rows, int columns) {
        SplittableRandom random = new SplittableRandom(1);
        double[] a = random.ints(Layout.TILE, -99, 99).asDoubleStream().toArray();
        double[] b = random.ints(Layout.TILE, -99, 99).asDoubleStream().toArray();
        double[] c = random.ints(Layout.TILE, -99, 99).asDoubleStream().toArray();
        double[] expected = c.clone();
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                for (int k = 0; k < DEPTH * Layout.WIDTH; k += Layout.WIDTH) {
                    expected[1 + j * Layout.WIDTH + i] -= a[2 + k + i] * b[3 + k + j];
                }
            }
        }
        kernel.subtract(c, 1, a, 2, b, 3, DEPTH);
        assertThat(c).containsExactly(expected);
    }
}
