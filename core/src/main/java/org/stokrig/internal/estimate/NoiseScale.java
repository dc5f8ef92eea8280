package org.stokrig.internal.estimate;

/**
 * An unknown factor on a sample's errors, to be estimated with the kernel.
 *
 * @param least the lower bound of the factor, or 0 for none but that of the search
 * @param degrees the degrees of freedom of whatever replications there are, which also speak of the factor
 * @param squares their sum of squares
 */
public record NoiseScale(double least, double degrees, double squares) {
    double logLikelihood(double scale) {
        return -(degrees * Math.log(scale) + squares / scale) / 2;
    }

    /** The derivative of {@link #logLikelihood} with respect to the logarithm of the scale. */
    double slope(double scale) {
        return (squares / scale - degrees) / 2;
    }
}
