package org.stokrig.internal.solver.woodbury;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.covariance.Features;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Regression;
import org.stokrig.internal.solver.Sample;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.NotPositiveDefiniteException;
import org.stokrig.model.Trend;

/** The likelihood of a process that is a sum of a fixed number of features, in O(m·r²). */
abstract class WoodburyLikelihood implements Likelihood {
    private static final double LARGEST_STABILISER = 1e-4;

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
        this.floor = Woodbury.floorOfSpread(sample.errors());
    }

    abstract Features features(Kernel kernel, Covariance covariance);

    @Override
    public double value(Kernel kernel, double scale) {
        Covariance covariance = Covariance.of(kernel, sample.dimension(), BlockMath.of(backend));
        double typical = Woodbury.meanPrior(covariance, sample.x());
        double[] errors = new double[sample.size()];
        noiseScale = scale;
        // A stabiliser is added throughout, as for the dense factor.
        for (double share = 0; share < LARGEST_STABILISER; ) {
            close();
            Features features;
            try {
                features = features(kernel, covariance);
            } catch (NotPositiveDefiniteException overflow) {
                break;
            }
            share = Math.max(100 * share, features.leastError(sample.size()));
            double stabiliser = share * typical;
            Arrays.setAll(errors, i -> scaledError(i) + stabiliser);
            woodbury = new Woodbury(features, sample.x(), errors, backend);
            double value = regression.solve(woodbury);
            if (!Double.isNaN(value)) {
                return value;
            }
        }
        return Double.NEGATIVE_INFINITY;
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
