package org.stokrig.internal.covariance;

/** What is known in closed form of a kernel's eigenvalues under a law of the covariates. */
public enum SpectralForm {
    /** They are those of a small matrix of the law's moments. */
    MOMENTS,
    /** They are products over the covariates, of those of Brownian motion. */
    BROWNIAN,
    /** On a line the spectral density is Matérn's for the family's smoothness, or its normal limit. */
    MATERN_DENSITY,
    /** Nothing, so they are estimated from a sample of points. */
    UNKNOWN
}
