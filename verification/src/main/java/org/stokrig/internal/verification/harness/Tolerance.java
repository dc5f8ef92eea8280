package org.stokrig.internal.verification.harness;

/** How far a measured value may lie from the expected one, and why that far. */
public record Tolerance(double amount, String reason) {
    /** The unit roundoff ε = 2⁻⁵³. */
    public static final double EPSILON = 0x1p-53;

    /** Five standard errors, where those are known and not estimated. */
    public static Tolerance standardErrors(double standardError, String of) {
        return new Tolerance(5 * standardError, "5 standard errors " + of);
    }

    /** The rounding error allowed in a result of size {@code value} that comes from a matrix of this condition. */
    public static Tolerance rounding(double condition, double value) {
        return new Tolerance(
                100 * condition * EPSILON * Math.max(1, Math.abs(value)), "100 * condition * 2^-53 * max(1, |value|)");
    }
}
