package org.stokrig.internal.backends;

/** The function (c0 + c1·s + c2·s²)·exp(−s), which covers the paper's four kernels and their slopes. */
public record Decay(Argument argument, double c0, double c1, double c2) {
    /** How s follows from the value that the function is applied to. */
    public enum Argument {
        VALUE,
        SQUARE_ROOT
    }

    /** This function times a constant. */
    public Decay times(double factor) {
        return new Decay(argument, c0 * factor, c1 * factor, c2 * factor);
    }

    /** The polynomial part. */
    public double polynomial(double s) {
        return c0 + s * (c1 + s * c2);
    }

    /** The function at {@code value}. */
    public double at(double value) {
        double s = argument == Argument.SQUARE_ROOT ? Math.sqrt(value) : value;
        return s < BlockMath.LARGEST_EXPONENT ? polynomial(s) * Math.exp(-s) : 0;
    }

    /** The derivative of the function's logarithm with respect to log s. */
    public double logSlope(double s) {
        return s * (c1 - c0 + s * (2 * c2 - c1 - s * c2)) / polynomial(s);
    }
}
