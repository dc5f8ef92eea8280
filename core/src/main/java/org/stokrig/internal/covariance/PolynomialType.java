package org.stokrig.internal.covariance;

import java.util.Optional;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/** The linear and the polynomial kernels. */
final class PolynomialType implements KernelType {
    @Override
    public boolean includes(String familyName) {
        return familyName.equals("linear") || familyName.startsWith("polynomial:");
    }

    @Override
    public Shape shape() {
        return Shape.OFFSET;
    }

    @Override
    public Covariance covariance(Kernel kernel, int dimension, BlockMath math) {
        return new PolynomialCovariance(kernel);
    }

    @Override
    public double smoothness(KernelFamily family) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Optional<FeatureForm> featureForm(KernelFamily family) {
        return Optional.of(new FeatureForm() {
            @Override
            public double rank(int dimension) {
                return PolynomialFeatures.rank(family.degree(), dimension);
            }

            @Override
            public Exact features(Kernel kernel, int dimension) {
                return new PolynomialFeatures(kernel, dimension);
            }
        });
    }

    @Override
    public SpectralForm spectralForm() {
        return SpectralForm.MOMENTS;
    }
}
