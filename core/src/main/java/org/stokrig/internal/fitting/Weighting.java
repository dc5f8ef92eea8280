package org.stokrig.internal.fitting;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.link.Linearisation;
import org.stokrig.internal.noise.NoiseFunction;
import org.stokrig.internal.solver.Sample;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Observations;

/**
 * How the runs of a design become the sample that is kriged.
 *
 * @param noise the variance of one run; with a link, that at a steepness of 1
 * @param runVariances the variance of one run at each observed point, in the response's units
 * @param link null for none
 */
@SuppressWarnings("ArrayRecordComponent")
public record Weighting(
        NoiseFunction noise,
        double[] runVariances,
        @Nullable Linearisation link) {
    static Weighting of(NoiseFunction noise, @Nullable Linearisation link, Observations runs, Backend backend) {
        double[] shape = noise.atObserved(runs, BlockMath.of(backend));
        return new Weighting(noise, link == null ? shape : link.variances(shape, link.latent()), link);
    }

    Sample sample(Observations runs) {
        return sample(runs, runs::count);
    }

    /** The sample as it would be if each point had this many runs. */
    Sample sample(Observations runs, IntUnaryOperator counts) {
        Sample means = Sample.of(runs, runVariances, counts);
        return link == null ? means : link.working(means);
    }

    /** With the link made straight at other latent values, and the variances following them. */
    Weighting at(Linearisation moved) {
        Linearisation from = Objects.requireNonNull(link);
        double[] variances = new double[runVariances.length];
        Arrays.setAll(
                variances,
                i -> runVariances[i]
                        * Math.exp(from.power()
                                * (moved.link().logSteepness(moved.latent()[i])
                                        - from.link().logSteepness(from.latent()[i]))));
        return new Weighting(noise, variances, moved);
    }

    Weighting times(double factor) {
        return factor == 1
                ? this
                : new Weighting(
                        noise.times(factor),
                        Arrays.stream(runVariances)
                                .map(variance -> factor * variance)
                                .toArray(),
                        link);
    }

    /** What turns the log-likelihood of the sample into that of the sample means. */
    double logJacobian() {
        return link == null ? 0 : link.logJacobian();
    }
}
