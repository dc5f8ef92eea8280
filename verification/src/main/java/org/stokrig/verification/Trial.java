package org.stokrig.verification;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.stokrig.linalg.Backend;

/** What a family of checks runs with. */
public record Trial(Backend backend, Depth depth, long seed) {
    /** A stream of its own for each purpose, the same on every backend. */
    public UniformRandomProvider random(String purpose) {
        return RandomSource.XO_RO_SHI_RO_128_PP.create(seed * 0x9E3779B97F4A7C15L + purpose.hashCode());
    }

    public Trial on(Backend other) {
        return new Trial(other, depth, seed);
    }
}
