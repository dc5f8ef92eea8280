package org.stokrig.internal.solver.woodbury;

import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.covariance.FeatureForm;
import org.stokrig.internal.covariance.Features;
import org.stokrig.internal.solver.CrossValidation;
import org.stokrig.internal.solver.Sample;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Trend;

/** The exact likelihood of a kernel of finite rank. */
final class FiniteRankLikelihood extends WoodburyLikelihood {
    private final FeatureForm form;

    FiniteRankLikelihood(Sample sample, Trend trend, FeatureForm form, Backend backend) {
        super(sample, trend, (int) form.rank(sample.dimension()), backend);
        this.form = form;
    }

    @Override
    Features features(Kernel kernel, Covariance covariance) {
        return form.features(kernel, sample.dimension());
    }

    @Override
    double leastError(Kernel kernel) {
        return form.features(kernel, sample.dimension()).leastError(sample.size());
    }

    /** The derivative in the logarithm of one feature's square is (wⱼ² + (M⁻¹)ⱼⱼ − 1)/2. */
    @Override
    public double[] gradient() {
        Woodbury woodbury = woodbury();
        FeatureForm.Exact features = (FeatureForm.Exact) woodbury.features;
        double[] weights = woodbury.featureWeights(regression.residuals());
        double[] inverse = CrossValidation.inverseDiagonal(woodbury.inner);
        double offset = 0;
        for (int j = 0; j < weights.length; j++) {
            offset += features.shapePower(j) * (weights[j] * weights[j] + inverse[j] - 1) / 2;
        }
        double[] alpha = woodbury.transposed(regression.residuals());
        double[] noise = woodbury.tiles.sum(0, sample.size(), 1, (first, count, tile, sums) -> {
            woodbury.fill(sample.x(), first, count, tile);
            double[] variances = woodbury.variances(tile, count);
            for (int i = 0; i < count; i++) {
                sums[0] += noiseSlope(first + i, alpha[first + i], variances[i]);
            }
        });
        return new double[] {regression.scaleSlope() - noise[0], offset, noise[0]};
    }
}
