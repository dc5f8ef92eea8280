package org.stokrig.internal.verification.harness;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.theory.Bounds;
import org.stokrig.theory.Spectrum;

/** A kernel, the law of its d covariates, and the variance σ² of one run. */
public record Setting(Kernel kernel, CovariateDistribution sampling, int d, double noiseVariance) {
    /** With {@link #REPLICATIONS} runs at each point, a mean has the variance 1. */
    public static final double NOISE_VARIANCE = 10;

    public static final int REPLICATIONS = 10;
    public static final String NOT_DIVIDED = "the noise is not divided by n";

    private static final double PHI = 3;

    /** A spectrum does not depend on the backend, and can take longer than the fits that it is compared with. */
    private static final Map<Setting, Spectrum> SPECTRA = new ConcurrentHashMap<>();

    /** The family's kernel with τ² = 1, and φ = 3 or the offset 1, on the unit cube. */
    public static Setting of(KernelFamily family, int d) {
        Kernel kernel = family.isStationary()
                ? Kernel.stationary(family, Form.RADIAL, 1, PHI)
                : family.degree() > 0 ? Kernel.polynomial(family.degree(), 1, 1) : Kernel.brownian(1);
        return new Setting(kernel, CovariateDistribution.UNIFORM, d, NOISE_VARIANCE);
    }

    /** From the smoothest kernel to the roughest. */
    public static List<Setting> bySmoothness(int d) {
        return Stream.of(
                        KernelFamily.LINEAR,
                        KernelFamily.SQUARED_EXPONENTIAL,
                        KernelFamily.MATERN_52,
                        KernelFamily.MATERN_32,
                        KernelFamily.EXPONENTIAL)
                .map(family -> of(family, d))
                .toList();
    }

    public Setting under(CovariateDistribution other) {
        return new Setting(kernel, other, d, noiseVariance);
    }

    public String name() {
        return kernel.family() + (sampling == CovariateDistribution.UNIFORM ? "" : "." + sampling) + ".d" + d;
    }

    public Spectrum spectrum() {
        return SPECTRA.computeIfAbsent(this, unused -> Spectrum.of(kernel, sampling.law(d)));
    }

    /** The relative error in γ that the spectrum's own tests allow its method. */
    public double spectrumError() {
        KernelFamily family = kernel.family();
        if (!family.isStationary() || Double.isInfinite(family.smoothness())) {
            return 0.0025;
        }
        return d == 1 ? 0.01 : 0.05;
    }

    /** a·γ(a), for a = σ²/(mn). */
    public double predictedImse(double m, double n) {
        double a = noiseVariance / (m * n);
        return a * spectrum().effectiveDimension(a);
    }

    /** For a kernel of this rank, the share by which the prior still keeps mn·IMSE below its limit. */
    public double priorShare(double m, double n, int rank) {
        return 1 - spectrum().effectiveDimension(noiseVariance / (m * n)) / rank;
    }

    /**
     * The bounds for a constant trend, where assumptions A.3 and A.4 have known constants: for the exp and linear
     * kernels on the unit interval.
     */
    public Bounds bounds() {
        Bounds bounds = Bounds.of(spectrum(), noiseVariance, noiseVariance);
        if (d == 1
                && sampling == CovariateDistribution.UNIFORM
                && kernel.family().equals(KernelFamily.EXPONENTIAL)) {
            // The eigenfunctions are sine waves, and ‖f‖² = (f(0)² + ∫(f′ + φf)²/(2φ))/τ².
            return bounds.withTrend(1, Math.sqrt((1 + kernel.phi()[0] / 2) / kernel.tau2()), 1);
        }
        if (d == 1
                && sampling == CovariateDistribution.UNIFORM
                && kernel.family().equals(KernelFamily.LINEAR)) {
            // The squares of the two eigenfunctions add up to at most 4.
            return bounds.withMoments(2, 2).withTrend(1, 1 / Math.sqrt(kernel.tau2() * kernel.offset()), 1);
        }
        throw new IllegalStateException("the constants of A.3 and A.4 are not known for " + name());
    }
}
