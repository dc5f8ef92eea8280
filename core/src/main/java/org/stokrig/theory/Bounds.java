package org.stokrig.theory;

import org.stokrig.internal.failure.BadInputException;

/**
 * The upper bounds of {@linkplain org.stokrig.model the paper} on one design's IMSE, its mean squared error averaged
 * over the covariates, with m points and n runs at each. The IMSE has a process part, from not knowing the Gaussian
 * process, and a trend part, from estimating the trend. Immutable. Neither m nor n need be whole, so that a budget can
 * be divided freely.
 *
 * <p>The whole bounds hold a factor 300^r, with the r of {@link #withMoments}, and exceed the prior variance at any
 * practical m. {@link #leadingTerms} is the part that is of use.
 */
public final class Bounds {
    /** The infimum over ζ is taken over whole numbers this far apart. Any ζ gives a true bound. */
    private static final double ZETA_GROWTH = 1.02;

    private static final double LARGEST_ZETA = 1e18;

    private final Spectrum spectrum;
    private final double leastNoise;
    private final double greatestNoise;
    private final double r;
    private final double rho;

    /** q·C_f²/λ_min, the only way in which the regressors enter. */
    private final double regressors;

    private Bounds(
            Spectrum spectrum, double leastNoise, double greatestNoise, double r, double rho, double regressors) {
        this.spectrum = spectrum;
        this.leastNoise = leastNoise;
        this.greatestNoise = greatestNoise;
        this.r = r;
        this.rho = rho;
        this.regressors = regressors;
    }

    /**
     * The bounds for a model with no trend, whose runs have variances in this range. They take r = 2 and ρ = √2 in
     * {@link #withMoments}, which holds if the eigenfunctions are sine waves.
     */
    public static Bounds of(Spectrum spectrum, double leastNoiseVariance, double greatestNoiseVariance) {
        Ranges.requirePositive("the least noise variance", leastNoiseVariance);
        Ranges.requirePositive("the greatest noise variance", greatestNoiseVariance);
        if (leastNoiseVariance > greatestNoiseVariance) {
            throw new BadInputException("the least noise variance, " + leastNoiseVariance + ", exceeds the greatest, "
                    + greatestNoiseVariance);
        }
        return new Bounds(spectrum, leastNoiseVariance, greatestNoiseVariance, 2, Math.sqrt(2), 0);
    }

    /** These bounds with the constants of assumption A.3: every eigenfunction φ of the kernel has E φ^(2r) ≤ ρ^(2r). */
    public Bounds withMoments(double r, double rho) {
        Ranges.requireAtLeast("r", r, 2);
        Ranges.requireAtLeast("rho", rho, 1);
        return new Bounds(spectrum, leastNoise, greatestNoise, r, rho, regressors);
    }

    /**
     * These bounds for a model with a trend, with the constants of assumption A.4.
     *
     * @param terms q, the number of regressors
     * @param largestNorm C_f, the largest norm of a regressor in the kernel's Hilbert space
     * @param leastEigenvalue the least eigenvalue of E[f fᵀ], where f holds the regressors; 1 for a constant trend
     */
    public Bounds withTrend(int terms, double largestNorm, double leastEigenvalue) {
        Ranges.requireAtLeast("the number of regressors", terms, 1);
        Ranges.requirePositive("the largest norm of a regressor", largestNorm);
        Ranges.requirePositive("the regressors' least eigenvalue", leastEigenvalue);
        return new Bounds(
                spectrum, leastNoise, greatestNoise, r, rho, terms * largestNorm * largestNorm / leastEigenvalue);
    }

    /** Theorem 1: the bound on the mean, over samples of points, of the process part of the IMSE. */
    public double process(double m, double n) {
        double a = noisePerRun(m, n);
        double trace = spectrum.trace();
        return processLead(a) + infimum(m, a, 3 * trace / a + 1, trace, 300);
    }

    /** Theorem 2: the bound in probability on the trend part of the IMSE. */
    public double trend(double m, double n) {
        double a = noisePerRun(m, n);
        double trace = spectrum.trace();
        return 8 * regressors * trace * (8 * a + infimum(m, a, m * n * noiseSpread() * trace + 1, trace, 200));
    }

    /** Proposition 1: the bound on the whole IMSE of a design that gets mn of the runs. */
    public double total(double m, double n) {
        double a = noisePerRun(m, n);
        double trace = spectrum.trace();
        double trendScale = 8 * regressors * trace;
        double perTail = trendScale * (noiseSpread() * trace + 1) + 3 * trace / greatestNoise + 1;
        return leadingTerms(m, n) + infimum(m, a, perTail * m * n, (trendScale + 1) * trace, 300);
    }

    /**
     * The terms of {@link #total} outside its infimum. Without a trend, 2a·γ(a), where γ is
     * {@link Spectrum#effectiveDimension}, a = σ̄²/(mn), and σ̄² is the greatest noise variance.
     */
    public double leadingTerms(double m, double n) {
        double a = noisePerRun(m, n);
        return processLead(a) + 64 * regressors * spectrum.trace() * a;
    }

    private double processLead(double a) {
        return 2 * a * spectrum.effectiveDimension(a);
    }

    private double noisePerRun(double m, double n) {
        Ranges.requireAtLeast("m", m, 1);
        Ranges.requirePositive("n", n);
        return greatestNoise / (m * n);
    }

    /** 8ρ⁴σ̄²/σ̲⁴. */
    private double noiseSpread() {
        return 8 * Math.pow(rho, 4) * greatestNoise / (leastNoise * leastNoise);
    }

    /** The least, over ζ, of perTail·tr(Σ^(ζ)) + perSampling·(constant·ρ²·b(m, ζ, r)·γ(a)/√m)^r. */
    private double infimum(double m, double a, double perTail, double perSampling, double constant) {
        double base = constant * rho * rho * spectrum.effectiveDimension(a) / Math.sqrt(m);
        double least = Double.POSITIVE_INFINITY;
        for (double zeta = 1; zeta < LARGEST_ZETA; zeta = Math.ceil(zeta * ZETA_GROWTH)) {
            double order = Math.max(r, Math.log(zeta));
            double b = Math.max(Math.sqrt(order), order / Math.pow(m, 0.5 - 1 / r));
            least = Math.min(least, perTail * spectrum.tailTrace((long) zeta) + perSampling * Math.pow(base * b, r));
        }
        return least;
    }
}
