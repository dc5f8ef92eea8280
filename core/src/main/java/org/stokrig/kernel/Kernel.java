package org.stokrig.kernel;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.covariance.KernelTypes;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.linalg.Block;

/**
 * A covariance function with its parameters. Its arguments x and x′ are points, with one value for each covariate j,
 * and Δ = x − x′. τ² ({@code tau2}) is the scale. φⱼ ({@code phi}) says how fast the correlation falls along covariate
 * j: a large φ is a short length scale.
 *
 * <ul>
 *   <li>The squared exponential, sqexp, is τ²·exp(−Σ φⱼΔⱼ²);
 *   <li>Matérn with smoothness ν is τ²·2^(1−ν)/Γ(ν)·s^ν·K_ν(s), where K_ν is the modified Bessel function of the second
 *       kind. Radial, s = √(2ν)·‖(φⱼΔⱼ)‖; as a product, one factor for each covariate;
 *   <li>linear and polynomial are τ²·(offset + xᵀx′)^D, for the degree D;
 *   <li>brownian is τ²·Π min(xⱼ, x′ⱼ).
 * </ul>
 */
public final class Kernel {
    private final KernelFamily family;
    private final Form form;
    private final double tau2;
    private final double[] phi;
    private final double offset;

    private Kernel(KernelFamily family, Form form, double tau2, double[] phi, double offset) {
        if (!(tau2 > 0 && Double.isFinite(tau2))) {
            throw new BadInputException("tau2 must be a positive number, not " + tau2);
        }
        for (double value : phi) {
            requireNotNegative("phi", value);
        }
        requireNotNegative("offset", offset);
        this.family = family;
        this.form = form;
        this.tau2 = tau2;
        this.phi = phi;
        this.offset = offset;
    }

    /**
     * A sqexp or Matérn kernel. These are stationary: they depend only on the gap Δ.
     *
     * @param tau2 the variance τ² of the process
     * @param phi one value for each covariate, or one for them all. A covariate with φ = 0 has no effect
     */
    public static Kernel stationary(KernelFamily family, Form form, double tau2, double... phi) {
        if (!family.isStationary()) {
            throw new BadInputException("the " + family + " kernel is not stationary, and has no phi");
        }
        if (phi.length == 0) {
            throw new BadInputException("the " + family + " kernel needs at least one phi");
        }
        return new Kernel(family, form, tau2, phi.clone(), 0);
    }

    /** A polynomial kernel; degree 1 is the linear one. */
    public static Kernel polynomial(int degree, double tau2, double offset) {
        return new Kernel(KernelFamily.polynomial(degree), Form.RADIAL, tau2, new double[0], offset);
    }

    /** The Brownian kernel. */
    public static Kernel brownian(double tau2) {
        return new Kernel(KernelFamily.BROWNIAN, Form.PRODUCT, tau2, new double[0], 0);
    }

    /** The family. */
    public KernelFamily family() {
        return family;
    }

    /** How a stationary kernel combines covariates. */
    public Form form() {
        return form;
    }

    /** The scale τ², which for a stationary kernel is the variance of the process. */
    public double tau2() {
        return tau2;
    }

    /** One φ for each covariate, or one for them all; none if the kernel is not stationary. */
    public double[] phi() {
        return phi.clone();
    }

    /** The offset of a linear or polynomial kernel. It is 0 for the others. */
    public double offset() {
        return offset;
    }

    /** The covariance of the process at two points. */
    public double covariance(double[] a, double[] b) {
        double[][] points = Coordinates.of(a.length, a, b);
        Covariance covariance = Covariance.of(this, a.length, ScalarBlockMath.INSTANCE);
        covariance.requireInDomain(points);
        double[] value = new double[1];
        covariance.fill(points, points, new Block(0, 1, 1, 1), value, 0);
        return value[0];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Kernel kernel
                && family.equals(kernel.family)
                && form == kernel.form
                && Double.compare(tau2, kernel.tau2) == 0
                && Arrays.equals(phi, kernel.phi)
                && Double.compare(offset, kernel.offset) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(family, form, tau2, Arrays.hashCode(phi), offset);
    }

    @Override
    public String toString() {
        String shape =
                switch (KernelTypes.of(family).shape()) {
                    case NONE -> "";
                    case RATES ->
                        ", phi=" + Arrays.toString(phi) + ", " + form.name().toLowerCase(Locale.ROOT);
                    case OFFSET -> ", offset=" + offset;
                };
        return family + "(tau2=" + tau2 + shape + ")";
    }

    private static void requireNotNegative(String name, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new BadInputException(name + " must be zero or a positive number, not " + value);
        }
    }
}
