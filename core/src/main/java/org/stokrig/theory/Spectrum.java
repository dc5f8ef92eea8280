package org.stokrig.theory;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.covariance.KernelType;
import org.stokrig.internal.covariance.KernelTypes;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/**
 * The eigenvalues μ₁ ≥ μ₂ ≥ … of a kernel under a law of the covariates. Immutable.
 *
 * <p>They decide how fast a model learns: with m points, n runs of variance σ² at each and a = σ²/(mn), the mean
 * squared error averaged over the law (IMSE) is close to {@code a * effectiveDimension(a)} once m is several times that
 * dimension.
 *
 * <p>Polynomial kernels, the Brownian kernel from the origin under a uniform law, and sqexp under a normal law have
 * closed forms. Other kernels on one covariate take the Nyström method, the eigenvalues of a kernel matrix, on a
 * quadrature rule, and products of kernels multiply these spectra. A radial Matérn kernel on several covariates, and an
 * empirical law, take the Nyström method on up to 720 draws, which is the least exact way. There the points of an
 * empirical law stand for the population that they came from, so the spectrum does not end at their number.
 */
public final class Spectrum {
    private final Eigenvalues unit;
    private final double tau2;

    private Spectrum(Eigenvalues unit, double tau2) {
        this.unit = unit;
        this.tau2 = tau2;
    }

    /**
     * Computes the spectrum. The same arguments always give the same result.
     *
     * @throws IllegalArgumentException if the kernel does not suit the law's dimension or range
     */
    public static Spectrum of(Kernel kernel, CovariateLaw law) {
        int dimension = law.dimension();
        Covariance.of(kernel, dimension, ScalarBlockMath.INSTANCE)
                .requireInDomain(Coordinates.of(dimension, law.lower()));
        return new Spectrum(withUnitScale(kernel, law), kernel.tau2());
    }

    private static Eigenvalues withUnitScale(Kernel kernel, CovariateLaw law) {
        KernelFamily family = kernel.family();
        KernelType type = KernelTypes.of(family);
        Kernel unit = type.shape().kernel(family, kernel.form(), 1, type.shape().of(kernel));
        List<Marginal> marginals = law.marginals();
        double[] phi = kernel.phi();
        boolean factors =
                !law.isEmpirical() && (kernel.form() == Form.PRODUCT || marginals.size() == 1 || !type.hasForms());
        return switch (type.spectralForm()) {
            case MOMENTS -> PolynomialSpectrum.of(family.degree(), kernel.offset(), law);
            case BROWNIAN ->
                factors ? product(marginals.stream().map(LineSpectrum::brownian)) : SampledSpectrum.of(unit, law);
            case MATERN_DENSITY ->
                factors
                        ? product(IntStream.range(0, marginals.size())
                                .mapToObj(j -> LineSpectrum.stationary(family, phi[j % phi.length], marginals.get(j))))
                        : SampledSpectrum.of(unit, law);
            case UNKNOWN -> SampledSpectrum.of(unit, law);
        };
    }

    private static Eigenvalues product(Stream<Eigenvalues> factors) {
        return factors.reduce(Eigenvalues::times).orElseThrow();
    }

    /** The eigenvalue μ_l, for l from 1. Far down the sequence it is the mean of its neighbours within 10%. */
    public double eigenvalue(long l) {
        if (l < 1) {
            throw new BadInputException("eigenvalues are numbered from 1, not " + l);
        }
        return tau2 * unit.after(l - 0.5);
    }

    /** Σ μ_l, which is the mean prior variance. */
    public double trace() {
        return tailTrace(0);
    }

    /** The sum of all the eigenvalues but the first {@code skipped}. */
    public double tailTrace(long skipped) {
        if (skipped < 0) {
            throw new BadInputException("a tail cannot start after " + skipped + " eigenvalues");
        }
        return tau2 * unit.sumAfter((double) skipped);
    }

    /** The effective dimension γ(a) = Σ μ_l/(μ_l + a): roughly, the number of eigenvalues above a. */
    public double effectiveDimension(double a) {
        Ranges.requirePositive("a", a);
        return unit.effectiveDimension(a / tau2);
    }
}
