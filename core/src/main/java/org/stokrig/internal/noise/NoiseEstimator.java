package org.stokrig.internal.noise;

import org.stokrig.model.Noise;

/**
 * One way to estimate the variance of a run from repeated runs.
 *
 * <p>A new one needs a name in the public class {@code Noise}, and a case in {@link #of}. A new kind of
 * {@link NoiseFunction} also needs a case in {@link NoiseFunctions#fromJson}.
 */
public interface NoiseEstimator {
    static NoiseEstimator of(Noise choice) {
        return switch (choice.toString()) {
            case "smooth" -> new SmoothNoise();
            case "sample" -> new SampleNoise();
            case "pooled" -> new PooledNoise();
            default -> new PolynomialNoise(choice.floor());
        };
    }

    NoiseFunction estimate(Replications replications, NoiseTask task);

    /** Whether the noise is to be estimated from these alone. If not, {@link ResidualNoise} takes over. */
    default boolean accepts(Replications replications) {
        return replications.suffice();
    }

    /** Whether {@link ResidualNoise} may let the variance vary. */
    default boolean followsResiduals() {
        return false;
    }
}
