package org.stokrig.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.concurrent.atomic.DoubleAdder;
import org.junit.jupiter.api.Test;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.solver.Jitter;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;
import org.stokrig.linalg.BlockVisitor;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.SymmetricMatrix;

/** The floating-point work of a default fit, counted in the backend. */
class FitCostTest {
    private static final BuiltInBackend SIMD = (BuiltInBackend) Backends.named("simd");
    private final DoubleAdder flops = new DoubleAdder();

    /** The first release took 46 GFLOP on these data, and a fit may take a fifth of that. */
    @Test
    void aThousandPointsInThreeCovariatesTakeAFewFactorisations() {
        Random random = new Random(1);
        Observations.Builder runs = SolverData.builder(3);
        for (double[] x : SolverData.points(1000, 3, 2)) {
            for (int run = 0; run < 5; run++) {
                runs.add(
                        x,
                        Math.sin(5 * x[0]) * Math.cos(3 * x[1])
                                + x[2] * x[2]
                                + (0.1 + 0.2 * x[0]) * random.nextGaussian());
            }
        }
        Backend counting = BuiltInBackend.of(
                        "counting", "", 8, (order, threads) -> new Counted(SIMD.newCholesky(order)), SIMD.math())
                .with((panel, order, depth, gram, threads) -> {
                    flops.add((double) order * order * depth);
                    SIMD.rankUpdate().addGram(panel, order, depth, gram, threads);
                });
        Kriging.with(KernelFamily.MATERN_52).backend(counting).fit(runs.build());
        System.out.printf("a default fit at m = 1000, d = 3: %.1f GFLOP%n", flops.sum() / 1e9);
        assertThat(flops.sum()).isBetween(1e9 / 3, 46e9 / 5);
    }

    private final class Counted extends Cholesky {
        private final Cholesky inner;
        private final double square;

        Counted(Cholesky inner) {
            super(inner.order(), inner.threads());
            this.inner = inner;
            this.square = (double) order() * order();
        }

        @Override
        public int preferredColumns() {
            return inner.preferredColumns();
        }

        @Override
        protected int decompose(SymmetricMatrix matrix) {
            flops.add(square * order() / 3);
            return Jitter.tryToFactor(inner, matrix) ? NO_FAILURE : 0;
        }

        @Override
        protected double lower(int row, int column) {
            return inner.entry(row, column);
        }

        @Override
        protected void forward(double[] b, int columns) {
            flops.add(square * columns);
            inner.solveLower(b, columns);
        }

        @Override
        protected void backward(double[] b, int columns) {
            flops.add(square * columns);
            inner.solveUpper(b, columns);
        }

        @Override
        protected void invert(BlockVisitor visitor) {
            flops.add(2 * square * order() / 3);
            inner.inverse(visitor);
        }

        @Override
        protected Cholesky copyWithRow(double[] factorRow) {
            throw new UnsupportedOperationException();
        }
    }
}
