package org.stokrig.internal.noise;

/** One variance for all points: the mean of the sample variances, weighted by their degrees of freedom. */
final class PooledNoise implements NoiseEstimator {
    @Override
    public NoiseFunction estimate(Replications replications, NoiseTask task) {
        return new ConstantVariance(replications.pooled());
    }
}
