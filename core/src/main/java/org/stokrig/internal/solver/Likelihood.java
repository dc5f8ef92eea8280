package org.stokrig.internal.solver;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.stokrig.kernel.Kernel;

/**
 * The log-likelihood of a sample with β at its estimate, and its gradient. One instance serves a whole search. Not
 * thread-safe.
 */
public interface Likelihood extends AutoCloseable {
    /** The log-likelihood when the sample's errors are multiplied by {@code scale}; −∞ if there is none. */
    double value(Kernel kernel, double scale);

    /**
     * The gradient where {@link #value} was last called, with respect to the logarithms of τ², of the kernel's other
     * parameters (φ for each covariate, or the offset), and last of the errors' scale.
     */
    double[] gradient();

    /** {@link Sensitivity#information} where {@link #value} was last called, if the solver has a cheap way to it. */
    default Optional<DMatrixRMaj> information() {
        return Optional.empty();
    }

    @Override
    default void close() {}
}
