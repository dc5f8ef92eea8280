package org.stokrig.model;

/**
 * Whether the Gaussian process describes the mean response itself, or its logarithm. The logarithm suits output that is
 * skewed, steep or bounded. Either way the model predicts the mean, in the response's own units.
 */
public enum Link {
    /**
     * A link where the data call for one. With a noise model other than {@link Noise#SMOOTH}, a fixed parameter or an
     * isotropic kernel, this is {@link #NONE}.
     */
    AUTO,
    /** No link, and plain maximum likelihood: the model of {@linkplain org.stokrig.model the paper}. */
    NONE,
    /**
     * The logarithm of the distance from a bound, which is estimated. It may lie below the response or above it. Runs
     * that are all a yes or a no, or that tie at both extremes, have two bounds and get a logit.
     */
    LOG
}
