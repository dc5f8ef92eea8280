package org.stokrig.internal.verification.harness;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.TSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.stokrig.internal.storage.Fields;

/** Laws of the simulation noise, each with mean 0 and variance 1. */
public enum NoiseLaw {
    NORMAL,
    /** An exponential variable less its mean. */
    SKEWED,
    /** Student's t with 3 degrees of freedom, which has no third moment. */
    HEAVY;

    public ContinuousSampler ofOneRun(UniformRandomProvider random) {
        return switch (this) {
            case NORMAL -> ZigguratSampler.NormalizedGaussian.of(random);
            case SKEWED -> {
                ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
                yield () -> exponential.sample() - 1;
            }
            case HEAVY -> {
                ContinuousSampler student = TSampler.of(random, 3);
                yield () -> student.sample() / Math.sqrt(3);
            }
        };
    }

    /** The mean of the errors of n runs. */
    public ContinuousSampler ofMean(UniformRandomProvider random, int n) {
        ContinuousSampler run = ofOneRun(random);
        if (this == NORMAL) {
            return () -> run.sample() / Math.sqrt(n);
        }
        return () -> {
            double sum = 0;
            for (int i = 0; i < n; i++) {
                sum += run.sample();
            }
            return sum / n;
        };
    }

    @Override
    public String toString() {
        return Fields.nameOf(this);
    }
}
