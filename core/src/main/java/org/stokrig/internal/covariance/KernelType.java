package org.stokrig.internal.covariance;

import java.util.Optional;
import java.util.ServiceLoader;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/**
 * All that the rest of stokrig needs to know of some kernel families. A new one is a class, and a line in
 * {@link KernelTypes} or in a {@link ServiceLoader} file. Implementations have no state.
 *
 * <p>{@code --kernel} then knows its name. A Markov form opens the state-space solver to it, and a feature form the
 * finite-rank one. {@code KernelContractTest} fails until it lists the name.
 */
public interface KernelType {
    /** Whether the family with this name is of this type. */
    boolean includes(String familyName);

    /** The parameters besides τ². */
    Shape shape();

    /** Prepares {@code kernel} for points with {@code dimension} covariates. */
    Covariance covariance(Kernel kernel, int dimension, BlockMath math);

    /** The ν of the Matérn kernel whose sample paths are as smooth, which sets how fast the eigenvalues fall. */
    double smoothness(KernelFamily family);

    /** φ is this power of an inverse length. */
    default int ratePower() {
        return 1;
    }

    /** Whether the radial and the product {@link Form} differ. */
    default boolean hasForms() {
        return false;
    }

    /** The process on a line as a Markov process, if it is one. */
    default Optional<MarkovForm> markovForm(KernelFamily family) {
        return Optional.empty();
    }

    /** The process as a sum of finitely many features, if it is one. */
    default Optional<FeatureForm> featureForm(KernelFamily family) {
        return Optional.empty();
    }

    default SpectralForm spectralForm() {
        return SpectralForm.UNKNOWN;
    }
}
