package org.stokrig.internal.solver.vecchia;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.solver.Jitter;
import org.stokrig.internal.solver.Regression;
import org.stokrig.internal.solver.Sample;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Trend;

/** The sparse W of a sample at given parameters, with the regression and the likelihood that it gives. Immutable. */
final class SparseFactor {
    final Conditionals conditionals;
    final Regression regression;
    final double logLikelihood;

    private final Conditioning sets;

    /** Laid out as the sets are. */
    private final double[] entries;

    private SparseFactor(Conditionals conditionals, Trend trend, Sample sample) {
        double[] weights = new double[conditionals.sets().sets.length];
        this.conditionals = conditionals;
        this.sets = conditionals.sets();
        this.entries = weights;
        this.regression = new Regression(trend, sample, 0);
        this.logLikelihood = regression.solve((b, columns) -> conditionals.whiten(b, columns, weights));
    }

    /** With the least jitter from {@code leastJitter} up that gives every set a sound factor. */
    static SparseFactor of(
            Conditioning sets, Kernel kernel, Trend trend, Sample sample, double leastJitter, Backend backend) {
        Covariance covariance = Covariance.of(kernel, sample.dimension(), BlockMath.of(backend));
        Sample placed = sample.select(sets.tree.indices);
        // Jitter that only just lets each set be factored would leave its weights mostly rounding error.
        double rounding = 2 * sample.size() * 0x1p-53;
        return Jitter.least(
                kernel,
                leastJitter,
                rounding,
                covariance.meanVariance(sample.x()),
                jitter -> Optional.of(new SparseFactor(
                                new Conditionals(sets, placed, covariance, 1, jitter, backend), trend, sample))
                        .filter(factor -> !Double.isNaN(factor.logLikelihood)));
    }

    /** Wᵀb. */
    double[] transposed(double[] whitened) {
        return columnSums(k -> entries[k] * whitened[sets.tree.indices[k / sets.order]]);
    }

    /** The diagonal of WᵀW. */
    double[] columnSquares() {
        return columnSums(k -> entries[k] * entries[k]);
    }

    /** For each of the sample's points, the sum of a function of the entries in its column. */
    private double[] columnSums(IntToDoubleFunction ofEntry) {
        double[] byPlace = new double[sets.tree.size];
        for (int k = 0; k < entries.length; k++) {
            if (sets.sets[k] != Conditioning.NONE) {
                byPlace[sets.sets[k]] += ofEntry.applyAsDouble(k);
            }
        }
        double[] sums = new double[byPlace.length];
        for (int place = 0; place < sums.length; place++) {
            sums[sets.tree.indices[place]] = byPlace[place];
        }
        return sums;
    }
}
