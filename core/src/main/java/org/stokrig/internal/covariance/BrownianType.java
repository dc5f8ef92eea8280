package org.stokrig.internal.covariance;

import java.util.Optional;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/** Brownian motion from the origin. */
final class BrownianType implements KernelType {
    @Override
    public boolean includes(String familyName) {
        return familyName.equals("brownian");
    }

    @Override
    public Shape shape() {
        return Shape.NONE;
    }

    @Override
    public Covariance covariance(Kernel kernel, int dimension, BlockMath math) {
        return new BrownianCovariance(kernel.tau2());
    }

    @Override
    public double smoothness(KernelFamily family) {
        return 0.5;
    }

    @Override
    public Optional<MarkovForm> markovForm(KernelFamily family) {
        return Optional.of(new MarkovForm(1, 0));
    }

    @Override
    public SpectralForm spectralForm() {
        return SpectralForm.BROWNIAN;
    }
}
