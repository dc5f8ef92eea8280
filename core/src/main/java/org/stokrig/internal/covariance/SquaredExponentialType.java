package org.stokrig.internal.covariance;

import org.stokrig.internal.backends.BlockMath;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/** The squared exponential kernel, whose φ multiplies a squared gap. */
final class SquaredExponentialType implements KernelType {
    @Override
    public boolean includes(String familyName) {
        return familyName.equals("sqexp");
    }

    @Override
    public Shape shape() {
        return Shape.RATES;
    }

    @Override
    public Covariance covariance(Kernel kernel, int dimension, BlockMath math) {
        return new RadialCovariance(Double.POSITIVE_INFINITY, kernel.tau2(), Shape.rates(kernel, dimension), math);
    }

    @Override
    public double smoothness(KernelFamily family) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public int ratePower() {
        return 2;
    }

    @Override
    public SpectralForm spectralForm() {
        return SpectralForm.MATERN_DENSITY;
    }
}
