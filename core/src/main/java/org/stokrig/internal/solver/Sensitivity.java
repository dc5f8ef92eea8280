package org.stokrig.internal.solver;

import org.ejml.data.DMatrixRMaj;

/**
 * How a fit answers to its parameters, which are those of {@link Likelihood#gradient}: the logarithms of τ², of the
 * kernel's other parameters, and of the errors' scale. Safe to share between threads.
 */
public interface Sensitivity {
    /**
     * The average information, ½·vᵢᵀPvⱼ with vᵢ = (∂A/∂θᵢ)α. It lies halfway between the observed and the expected
     * curvature of the log-likelihood, and needs no trace.
     */
    DMatrixRMaj information();

    /** The derivatives of the predicted mean at one of the points {@code x}. */
    double[] meanSlopes(double[][] x, int point);
}
