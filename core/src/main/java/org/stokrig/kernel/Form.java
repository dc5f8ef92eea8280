package org.stokrig.kernel;

/**
 * How a stationary kernel, which depends only on the gap between two points, combines several covariates. With one
 * covariate, or for the squared exponential, the two are the same.
 */
public enum Form {
    /**
     * A function of the scaled distance ‖(φⱼ·Δⱼ)‖, where Δⱼ is the gap in covariate j and φⱼ its {@link Kernel#phi}.
     */
    RADIAL,
    /** The product of one correlation per covariate. */
    PRODUCT
}
