package org.stokrig.internal.covariance;

import java.util.Arrays;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/** The parameters that a kernel has besides its scale τ². */
public enum Shape {
    NONE,
    /** A φ for each covariate, or one for them all. The kernel is stationary. */
    RATES,
    /** The offset of a polynomial kernel. */
    OFFSET;

    /** The kernel's values of these parameters. */
    public double[] of(Kernel kernel) {
        return this == OFFSET ? new double[] {kernel.offset()} : kernel.phi();
    }

    /** The kernel that has these values of them. */
    public Kernel kernel(KernelFamily family, Form form, double tau2, double... values) {
        return switch (this) {
            case NONE -> Kernel.brownian(tau2);
            case RATES -> Kernel.stationary(family, form, tau2, values);
            case OFFSET -> Kernel.polynomial(family.degree(), tau2, values[0]);
        };
    }

    /** The kernel's φ, once for each covariate. */
    public static double[] rates(Kernel kernel, int dimension) {
        double[] given = kernel.phi();
        if (given.length != 1 && given.length != dimension) {
            throw new BadInputException("phi has " + given.length + " values, but there are " + dimension
                    + " covariates; give one for each, or one for them all");
        }
        double[] phi = new double[dimension];
        Arrays.setAll(phi, j -> given[j % given.length]);
        return phi;
    }
}
