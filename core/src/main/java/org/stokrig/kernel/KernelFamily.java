package org.stokrig.kernel;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.covariance.KernelTypes;
import org.stokrig.internal.failure.BadInputException;

/**
 * A covariance function without its parameters. {@link Kernel} gives the formulas. A sample path is a function drawn at
 * random from the Gaussian process with that kernel.
 */
public final class KernelFamily {
    /** Infinitely smooth sample paths. Its short name is sqexp. */
    public static final KernelFamily SQUARED_EXPONENTIAL = new KernelFamily("sqexp", Double.POSITIVE_INFINITY, 0);

    /** Twice differentiable sample paths; a good first choice. */
    public static final KernelFamily MATERN_52 = new KernelFamily("matern52", 2.5, 0);

    /** Once differentiable sample paths. */
    public static final KernelFamily MATERN_32 = new KernelFamily("matern32", 1.5, 0);

    /** Continuous but rough sample paths: Matérn with smoothness 1/2. Its short name is exp. */
    public static final KernelFamily EXPONENTIAL = new KernelFamily("exp", 0.5, 0);

    /** Sample paths that are linear functions. */
    public static final KernelFamily LINEAR = new KernelFamily("linear", 0, 1);

    /** Brownian motion from the origin, for covariates that are not negative. */
    public static final KernelFamily BROWNIAN = new KernelFamily("brownian", 0, 0);

    private static final List<KernelFamily> NAMED =
            List.of(MATERN_52, SQUARED_EXPONENTIAL, MATERN_32, EXPONENTIAL, LINEAR, BROWNIAN);
    private static final double LEAST_SMOOTHNESS = 0.01;
    private static final double MOST_SMOOTHNESS = 100;
    private static final int HIGHEST_DEGREE = 20;

    private final String name;
    private final double smoothness;
    private final int degree;

    private KernelFamily(String name, double smoothness, int degree) {
        this.name = name;
        this.smoothness = smoothness;
        this.degree = degree;
    }

    /** The Matérn family with smoothness ν, from 0.01 to 100. */
    public static KernelFamily matern(double nu) {
        if (!(nu >= LEAST_SMOOTHNESS && nu <= MOST_SMOOTHNESS)) {
            throw new BadInputException("a Matern kernel's smoothness must be from 0.01 to 100, not " + nu
                    + "; its limit for large values is sqexp");
        }
        String name = "matern:" + BigDecimal.valueOf(nu).stripTrailingZeros().toPlainString();
        return NAMED.stream()
                .filter(family -> family.smoothness == nu)
                .findFirst()
                .orElse(new KernelFamily(name, nu, 0));
    }

    /** The family whose sample paths are the polynomials of this degree, from 1 to 20. */
    public static KernelFamily polynomial(int degree) {
        if (degree < 1 || degree > HIGHEST_DEGREE) {
            throw new BadInputException("a polynomial kernel's degree must be from 1 to 20, not " + degree);
        }
        return degree == 1 ? LINEAR : new KernelFamily("polynomial:" + degree, 0, degree);
    }

    /**
     * The family that {@link #toString} names, such as {@code matern52}, {@code matern:2.2} or {@code polynomial:3}.
     */
    public static KernelFamily parse(String name) {
        String order = name.substring(name.indexOf(':') + 1);
        try {
            if (name.startsWith("matern:")) {
                return matern(Double.parseDouble(order));
            }
            if (name.startsWith("polynomial:")) {
                return polynomial(Integer.parseInt(order));
            }
        } catch (NumberFormatException e) {
            throw new BadInputException("'" + order + "' is not a valid order for the kernel " + name, e);
        }
        return NAMED.stream()
                .filter(family -> family.name.equals(name))
                .findFirst()
                .or(() -> registered(name))
                .orElseThrow(() -> new BadInputException("unknown kernel '" + name + "'; use matern52, sqexp,"
                        + " matern32, exp, matern:NU, linear, polynomial:D or brownian"));
    }

    private static Optional<KernelFamily> registered(String name) {
        return KernelTypes.named(name)
                .map(type -> new KernelFamily(name, type.smoothness(new KernelFamily(name, 0, 0)), 0));
    }

    /** Whether the covariance depends only on the gap between two points. Such a family has the parameter φ. */
    public boolean isStationary() {
        return smoothness > 0;
    }

    /** The smoothness ν of a stationary family, which is infinite for sqexp. It is 0 for the other families. */
    public double smoothness() {
        return smoothness;
    }

    /** The degree of the linear or a polynomial family. It is 0 for the other families. */
    public int degree() {
        return degree;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KernelFamily family && name.equals(family.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    /** The family's name on the command line and in model files. */
    @Override
    public String toString() {
        return name;
    }
}
