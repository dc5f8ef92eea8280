package org.stokrig.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.covariance.NoisyCovariance;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Block;
import org.stokrig.model.Prediction;
import org.stokrig.model.Trend;

/**
 * Whitens by the inverse square root of the matrix. It shows that a solver takes one class and one line of
 * registration.
 */
public final class EigenSolver implements SolverType {
    @Override
    public String name() {
        return "eigen";
    }

    @Override
    public Optional<String> objection(KernelFamily family, int dimension) {
        return Optional.empty();
    }

    @Override
    public boolean suits(SolverTask task) {
        return false;
    }

    @Override
    public MemoryNeed memory(SolverTask task) {
        return MemoryNeed.keeping(32.0 * task.points() * task.points());
    }

    @Override
    public Likelihood likelihood(SolverTask task, Trend trend, Sample sample) {
        return new Likelihood() {
            private Solved last;

            @Override
            public double value(Kernel kernel, double scale) {
                last = new Solved(kernel, trend, sample.withErrorsTimes(scale), 0);
                return Double.isNaN(last.logLikelihood) ? Double.NEGATIVE_INFINITY : last.logLikelihood;
            }

            @Override
            public double[] gradient() {
                return last.gradient();
            }
        };
    }

    @Override
    public Posterior condition(SolverTask task, Kernel kernel, Trend trend, Sample sample, Start start) {
        return new Solved(kernel, trend, sample, start.jitter());
    }

    private static final class Solved extends Posterior {
        private final Covariance covariance;
        private final Sample sample;
        private final double jitter;
        private final int size;
        private final DMatrixRMaj whitening;
        private final Regression regression;
        private final double logLikelihood;

        Solved(Kernel kernel, Trend trend, Sample sample, double jitter) {
            this.covariance = Covariance.of(kernel, sample.dimension(), ScalarBlockMath.INSTANCE);
            this.sample = sample;
            this.jitter = jitter;
            this.size = sample.size();
            DMatrixRMaj matrix = new DMatrixRMaj(size, size);
            new NoisyCovariance(covariance, sample.x(), Jitter.plus(sample.errors(), jitter))
                    .read(new Block(0, size, 0, size), matrix.data, 0);
            EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
            eigen.decompose(matrix);
            whitening = new DMatrixRMaj(size, size);
            Arrays.setAll(
                    whitening.data,
                    k -> eigen.getEigenVector(k / size).get(k % size) / Math.sqrt(eigen.getEigenvalue(k / size).real));
            regression = new Regression(trend, sample, 0);
            logLikelihood = regression.solve((b, columns) -> {
                System.arraycopy(whiten(b, columns), 0, b, 0, size * columns);
                return IntStream.range(0, size)
                        .mapToDouble(i -> Math.log(eigen.getEigenvalue(i).real))
                        .sum();
            });
        }

        private double[] whiten(double[] b, int columns) {
            return CommonOps_DDRM.mult(whitening, DMatrixRMaj.wrap(size, columns, b), null).data;
        }

        double[] gradient() {
            double[] alpha = weights();
            double[] slopes = CommonOps_DDRM.multTransA(whitening, whitening, null).data;
            Arrays.setAll(slopes, k -> (alpha[k / size] * alpha[k % size] - slopes[k]) / 2);
            double[] gradient = new double[covariance.shapeCount() + 2];
            double noise = IntStream.range(0, size)
                    .mapToDouble(i -> slopes[i * size + i] * sample.errors()[i])
                    .sum();
            covariance.addSlopes(sample.x(), new Block(0, size, 0, size), slopes, gradient, 1);
            gradient[0] = regression.scaleSlope() - noise;
            gradient[gradient.length - 1] = noise;
            return gradient;
        }

        private Prediction predictAt(double[][] x, int point) {
            double[] k = new double[size];
            covariance.fill(sample.x(), x, new Block(0, size, point, 1), k, 0);
            double[] whitened = whiten(k, 1);
            return new Prediction(
                    regression.trendAt(x, point) + GramSchmidt.dot(regression.residuals(), whitened),
                    covariance.variance(x, point) - GramSchmidt.dot(whitened, whitened),
                    regression.trendMse(x, point, term -> GramSchmidt.dot(regression.orthonormal(term), whitened)));
        }

        @Override
        public Prediction predictOne(double[][] x) {
            return predictAt(x, 0);
        }

        @Override
        public List<Prediction> predict(double[][] x, int threads) {
            return IntStream.range(0, x[0].length)
                    .mapToObj(i -> predictAt(x, i))
                    .toList();
        }

        @Override
        public double[] means(double[][] x, int threads) {
            return predict(x, threads).stream().mapToDouble(Prediction::mean).toArray();
        }

        @Override
        public double logLikelihood() {
            return logLikelihood;
        }

        @Override
        public double jitter() {
            return jitter;
        }

        @Override
        public SolverState solver() {
            return new SolverState("eigen", new int[0]);
        }

        @Override
        public Regression regression() {
            return regression;
        }

        @Override
        public double[] transposed(double[] whitened) {
            return CommonOps_DDRM.multTransA(whitening, DMatrixRMaj.wrap(size, 1, whitened), null).data;
        }

        @Override
        public double[] inverseDiagonal() {
            DMatrixRMaj inverse = CommonOps_DDRM.multTransA(whitening, whitening, null);
            return IntStream.range(0, size).mapToDouble(i -> inverse.get(i, i)).toArray();
        }
    }
}
