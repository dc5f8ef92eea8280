package org.stokrig.model;

import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;

/**
 * How the variance of one run is estimated from the replications, the repeated runs at each point. If too few points
 * have more than one run, each choice falls back on one variance that is estimated together with the kernel;
 * {@link #SMOOTH} lets it vary if the residuals show that it does.
 */
public final class Noise {
    /**
     * A second kriging model, on the logarithms of the sample variances with their bias removed. Under a {@link Link},
     * the variance also follows a power of the link's slope at the fitted mean.
     */
    public static final Noise SMOOTH = new Noise("smooth", Double.NaN);

    /** Each point's own sample variance; elsewhere, that of the nearest point. Right if the variances are known. */
    public static final Noise SAMPLE = new Noise("sample", Double.NaN);

    /** One variance for all points. */
    public static final Noise POOLED = new Noise("pooled", Double.NaN);

    /**
     * The least-squares cubic through the sample variances that {@linkplain org.stokrig.model the paper} uses, floored
     * at 1% of the pooled variance.
     */
    public static final Noise POLYNOMIAL = new Noise("polynomial", Double.NaN);

    private final String name;
    private final double floor;

    private Noise(String name, double floor) {
        this.name = name;
        this.floor = floor;
    }

    /** {@link #POLYNOMIAL} with a floor in the data's own units. */
    public static Noise polynomial(double floor) {
        if (!(floor > 0 && Double.isFinite(floor))) {
            throw new BadInputException("the floor of the noise variance must be a positive number, not " + floor);
        }
        return new Noise("polynomial:" + floor, floor);
    }

    /** The choice that {@link #toString} names, such as {@code smooth} or {@code polynomial:4e-4}. */
    public static Noise parse(String name) {
        if (name.startsWith("polynomial:")) {
            try {
                return polynomial(Double.parseDouble(name.substring(name.indexOf(':') + 1)));
            } catch (NumberFormatException e) {
                throw new BadInputException("the floor in '" + name + "' is not a number", e);
            }
        }
        return Stream.of(SMOOTH, SAMPLE, POOLED, POLYNOMIAL)
                .filter(noise -> noise.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("unknown noise model '" + name
                        + "'; use smooth, sample, pooled, polynomial or polynomial:FLOOR"));
    }

    /** The floor that was given to {@link #polynomial}, if any. */
    public OptionalDouble floor() {
        return Double.isNaN(floor) ? OptionalDouble.empty() : OptionalDouble.of(floor);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Noise noise && name.equals(noise.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    /** The name on the command line and in model files. */
    @Override
    public String toString() {
        return name;
    }
}
