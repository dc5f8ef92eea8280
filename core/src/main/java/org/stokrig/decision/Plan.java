package org.stokrig.decision;

/**
 * The number of points m that reaches a {@link Target}. Each count includes the points already simulated, and is
 * {@link #NEVER} if no number would do. If the designs differ in their number of points, the counts are for the one
 * with most, and the others grow in proportion.
 *
 * @param points the estimate of m; the present number, if the target is met
 * @param lower the low end of an approximate 95% interval for m
 * @param upper its high end
 * @param presentPoints the number of points that the models have
 * @param presentValue their value of the measure that the target names
 * @param slope that of the measure's logarithm against log m, from here to the target; NaN if the target is met
 */
public record Plan(
        Status status, long points, long lower, long upper, int presentPoints, double presentValue, double slope) {
    /** Stands for a number of points beyond 10¹², or for none at all. */
    public static final long NEVER = Long.MAX_VALUE;

    /** How the measure is extrapolated. */
    public enum Method {
        /**
         * As in {@linkplain org.stokrig.model the paper}: fit subsamples of the points, and regress the measure's
         * logarithm on log m.
         */
        SUBSAMPLE,
        /**
         * Shrink each design's error as the {@link org.stokrig.theory.Spectrum} of its fitted kernel predicts. Nothing
         * is fitted again.
         */
        SPECTRAL
    }

    /** How far the target lies from the present points. */
    public enum Status {
        /** The models meet the target as they are. */
        MET,
        /** The target needs at most ten times the present points. */
        REACHABLE,
        /** It needs more, so the estimate is a guess: simulate part of the way, and plan again. */
        TOO_FAR
    }
}
