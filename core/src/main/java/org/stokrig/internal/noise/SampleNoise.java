package org.stokrig.internal.noise;

import java.util.stream.IntStream;
import org.stokrig.internal.warning.WarningCode;
import org.stokrig.model.Observations;

/** Each point's own sample variance. */
final class SampleNoise implements NoiseEstimator {
    @Override
    public NoiseFunction estimate(Replications replications, NoiseTask task) {
        Observations runs = task.runs();
        if (IntStream.range(0, runs.size()).anyMatch(i -> Double.isNaN(runs.variance(i)))) {
            task.warnings().accept(WarningCode.SINGLE_RUNS_POOLED.with());
        }
        return new NearestVariance(runs, replications.pooled());
    }
}
