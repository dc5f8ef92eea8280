package org.stokrig.internal.solver.woodbury;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.covariance.Features;
import org.stokrig.internal.solver.Jitter;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Regression;
import org.stokrig.internal.solver.Sample;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.NotPositiveDefiniteException;
import org.stokrig.model.Trend;

/** The likelihood of a process that is a sum of a fixed number of features, in O(m·r²). */
abstract class WoodburyLikelihood implements Likelihood {

    final Sample sample;
    final Backend backend;
    final Regression regression;
    private final double floor;
    private @Nullable Woodbury woodbury;
    private double noiseScale;

    WoodburyLikelihood(Sample sample, Trend trend, int rank, Backend backend) {
        this.sample = sample;
        this.backend = backend;
        this.regression = new Regression(trend, sample, rank);
        this.floor = sample.errorFloor();
    }

    abstract Features features(Kernel kernel, Covariance covariance);

    /** {@link Features#leastError} for the sample. */
    abstract double leastError(Kernel kernel);

    @Override
    public double value(Kernel kernel, double scale) {
        Covariance covariance = Covariance.of(kernel, sample.dimension(), BlockMath.of(backend));
        double typical = covariance.meanVariance(sample.x());
        double[] errors = new double[sample.size()];
        noiseScale = scale;
        return Jitter.stabilised(leastError(kernel), share -> {
            close();
            Features features;
            try {
                features = features(kernel, covariance);
            } catch (NotPositiveDefiniteException overflow) {
                return Double.NEGATIVE_INFINITY;
            }
            Arrays.setAll(errors, i -> scaledError(i) + share * typical);
            woodbury = new Woodbury(features, sample.x(), errors, backend);
            return regression.solve(woodbury);
        });
    }

    final Woodbury woodbury() {
        return Objects.requireNonNull(woodbury, "value comes before gradient");
    }

    /** The part of a point's error that follows the errors' scale. */
    final double scaledError(int point) {
        return noiseScale * (sample.errors()[point] + floor);
    }

    /** A point's term of the derivative in the logarithm of the errors' scale, from its α and its φᵀM⁻¹φ. */
    final double noiseSlope(int point, double weight, double variance) {
        return scaledError(point) * (weight * weight - woodbury().precision(point, variance)) / 2;
    }

    @Override
    public final void close() {
        if (woodbury != null) {
            woodbury.close();
            woodbury = null;
        }
    }
}
