package org.stokrig.internal.verification.harness;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.linalg.Backend;

/** What a group of checks runs with. */
public record Trial(Backend backend, Depth depth, long seed) {
    /** A stream of its own for each purpose, the same on every backend. */
    public UniformRandomProvider random(String purpose) {
        return RandomSource.XO_RO_SHI_RO_128_PP.create(seed * 0x9E3779B97F4A7C15L + purpose.hashCode());
    }

    /** The results of independent repeats, side by side. Each has one thread of the backend, and a seed of its own. */
    public <T> List<T> repeat(String purpose, int count, Function<Trial, T> task) {
        Backend single = backend.withThreads(1);
        long[] seeds = random(purpose).longs(count).toArray();
        return Parallel.map(backend.threads(), count, i -> task.apply(new Trial(single, depth, seeds[i])));
    }

    public Trial on(Backend other) {
        return new Trial(other, depth, seed);
    }
}
