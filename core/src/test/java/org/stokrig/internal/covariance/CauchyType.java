package org.stokrig.internal.covariance;

import java.util.Arrays;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Block;

/** τ²/(1 + Σ φⱼ²Δⱼ²). It shows that a kernel takes one class and one line of registration. */
public final class CauchyType implements KernelType {
    @Override
    public boolean includes(String familyName) {
        return familyName.equals("cauchy");
    }

    @Override
    public Shape shape() {
        return Shape.RATES;
    }

    @Override
    public double smoothness(KernelFamily family) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Covariance covariance(Kernel kernel, int dimension, BlockMath math) {
        double[] squares = Arrays.stream(Shape.rates(kernel, dimension))
                .map(phi -> phi * phi)
                .toArray();
        return new Covariance() {
            @Override
            void fillPiece(double[][] a, double[][] b, Block block, double[] into, int at) {
                math.squaredDistances(a, b, block, squares, into, at);
                for (int k = at; k < at + block.size(); k++) {
                    into[k] = kernel.tau2() / (1 + into[k]);
                }
            }

            @Override
            public double variance(double[][] x, int index) {
                return kernel.tau2();
            }

            @Override
            public int shapeCount() {
                return dimension;
            }

            @Override
            public void addSlopes(double[][] a, double[][] b, Block block, double[] weights, double[] sums, int at) {
                double[] values = new double[block.size()];
                fillPiece(a, b, block, values, 0);
                Arrays.setAll(values, k -> -2 * weights[k] * values[k] * values[k] / kernel.tau2());
                for (int j = 0; j < dimension; j++) {
                    sums[at + j] += squares[j] * math.sumSquaredGaps(a[j], b[j], block, values);
                }
            }
        };
    }
}
