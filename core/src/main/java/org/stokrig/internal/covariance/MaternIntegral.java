package org.stokrig.internal.covariance;

import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * The Matérn correlation ρ(s) = 2^(1−ν)/Γ(ν)·s^ν·K_ν(s) for any ν, from the integral for Bessel's K:
 *
 * <p>ρ(s) = ν^ν·e^(−ν)/Γ(ν) · ∫ exp(−ν(eᵘ − 1 − u) − s²/(4ν)·e^(−u)) du.
 *
 * <p>The integrand is entire and falls doubly exponentially on both sides, so the trapezoid rule converges
 * geometrically, and whole ν needs no special case.
 *
 * @param logCorrelation log ρ(s)
 * @param logSlope d log ρ / d log s
 */
record MaternIntegral(double logCorrelation, double logSlope) {
    /** These steps leave errors of about exp(−π²/0.2) and, for a narrow peak, exp(−2π²/0.5²): both below 1e-21. */
    private static final double WIDEST_STEP = 0.2;

    private static final double STEP_IN_PEAK_WIDTHS = 0.5;
    private static final double NEGLIGIBLE = 1e-19;

    /** Both values at s > 0. */
    static MaternIntegral at(double nu, double s) {
        double curvature = Math.hypot(nu, s);
        double peak = Math.log((nu + curvature) / (2 * nu));
        double step = Math.min(WIDEST_STEP, STEP_IN_PEAK_WIDTHS / Math.sqrt(curvature));
        double logPull = 2 * Math.log(s) - Math.log(4 * nu);
        double top = -nu * (Math.expm1(peak) - peak) - Math.exp(logPull - peak);
        double sum = 0;
        double slopeSum = 0;
        for (int direction = -1; direction <= 1; direction += 2) {
            double term = 1;
            for (int k = direction < 0 ? 0 : 1; term > NEGLIGIBLE; k++) {
                double u = peak + direction * k * step;
                double pull = Math.exp(logPull - u);
                term = Math.exp(-nu * (Math.expm1(u) - u) - pull - top);
                sum += term;
                slopeSum += term * pull;
            }
        }
        double constant = nu * RegularizedGamma.P.derivative(nu, nu);
        return new MaternIntegral(top + Math.log(constant * step * sum), -2 * slopeSum / sum);
    }
}
