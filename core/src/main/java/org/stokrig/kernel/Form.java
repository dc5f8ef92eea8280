package org.stokrig.kernel;

/** How a stationary kernel combines several covariates. With one covariate, or for sqexp, the two are the same. */
public enum Form {
    /** A function of the scaled distance ‖(φⱼ·Δⱼ)‖. */
    RADIAL,
    /** The product of one correlation per covariate. */
    PRODUCT
}
