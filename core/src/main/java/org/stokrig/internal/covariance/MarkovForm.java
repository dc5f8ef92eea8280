package org.stokrig.internal.covariance;

/**
 * A process on a line as white noise that has passed through equal filters, z′ⱼ = zⱼ₊₁ − zⱼ in units of u = rate·φ·x.
 * The process itself is z₀.
 *
 * @param states the number of filters, from 1 to 3
 * @param rate 0 for white noise that is only summed from the origin: Brownian motion
 */
public record MarkovForm(int states, double rate) {
    public boolean isStationary() {
        return rate > 0;
    }

    /**
     * Moves the three states at {@code from} across a gap u, where {@code decay} is e⁻ᵘ, and writes them to {@code to},
     * which may be the same place.
     */
    public static void move(double u, double decay, double[] source, int from, double[] target, int to) {
        double z1 = source[from + 1];
        double z2 = source[from + 2];
        target[to] = decay * (source[from] + u * (z1 + 0.5 * u * z2));
        target[to + 1] = decay * (z1 + u * z2);
        target[to + 2] = decay * z2;
    }
}
