package org.stokrig.internal.covariance;

import java.util.Optional;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/** The Matérn kernels, of which exp is the roughest in common use. */
final class MaternType implements KernelType {
    @Override
    public boolean includes(String familyName) {
        return switch (familyName) {
            case "matern52", "matern32", "exp" -> true;
            default -> familyName.startsWith("matern:");
        };
    }

    @Override
    public Shape shape() {
        return Shape.RATES;
    }

    @Override
    public Covariance covariance(Kernel kernel, int dimension, BlockMath math) {
        double[] phi = Shape.rates(kernel, dimension);
        return kernel.form() == Form.RADIAL || dimension == 1
                ? new RadialCovariance(kernel.family().smoothness(), kernel.tau2(), phi, math)
                : new ProductCovariance(kernel.family().smoothness(), kernel.tau2(), phi, math);
    }

    @Override
    public double smoothness(KernelFamily family) {
        return family.smoothness();
    }

    @Override
    public boolean hasForms() {
        return true;
    }

    @Override
    public Optional<MarkovForm> markovForm(KernelFamily family) {
        double nu = family.smoothness();
        return nu == 0.5 || nu == 1.5 || nu == 2.5
                ? Optional.of(new MarkovForm((int) (nu + 0.5), Math.sqrt(2 * nu)))
                : Optional.empty();
    }

    @Override
    public SpectralForm spectralForm() {
        return SpectralForm.MATERN_DENSITY;
    }
}
