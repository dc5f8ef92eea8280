package org.stokrig.internal.covariance;

import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.Decay;

/** The paper's four correlations, which need no Bessel function. They take the squared scaled distance. */
final class ClosedForms {
    private static final Decay SQEXP = new Decay(Decay.Argument.VALUE, 1, 0, 0);
    private static final Decay MATERN_52 = new Decay(Decay.Argument.SQUARE_ROOT, 1, 1, 1.0 / 3);
    private static final Decay MATERN_32 = new Decay(Decay.Argument.SQUARE_ROOT, 1, 1, 0);
    private static final Decay EXP = new Decay(Decay.Argument.SQUARE_ROOT, 1, 0, 0);

    private static final Decay SQEXP_SLOPE = SQEXP.times(-1);
    private static final Decay MATERN_52_SLOPE = MATERN_32.times(-1.0 / 3);
    private static final Decay ROUGH_SLOPE = EXP.times(-1);

    private ClosedForms() {}

    /** The correlation, or null for any other smoothness. */
    static @Nullable Decay correlation(double smoothness) {
        if (Double.isInfinite(smoothness)) {
            return SQEXP;
        }
        return smoothness == 2.5 ? MATERN_52 : smoothness == 1.5 ? MATERN_32 : smoothness == 0.5 ? EXP : null;
    }

    /** dρ/dv for sqexp, and ρ′(s)/s for Matérn; for ν = 1/2 it is ρ′(s), and the caller divides by s. */
    static Decay slope(double smoothness) {
        return Double.isInfinite(smoothness) ? SQEXP_SLOPE : smoothness == 2.5 ? MATERN_52_SLOPE : ROUGH_SLOPE;
    }
}
