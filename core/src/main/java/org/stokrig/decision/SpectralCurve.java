package org.stokrig.decision;

import java.util.List;
import java.util.stream.IntStream;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.StandardNormal;
import org.stokrig.model.KrigingModel;
import org.stokrig.theory.CovariateLaw;

/**
 * Shrinks each design's present MSE as its {@link SpectralImse} shrinks. The predicted means are held.
 *
 * <p>The interval allows for three things, each as far as the points are new: the error in the noise's level, that of
 * the other estimates, and the chance that the gap between today's IMSE and the spectrum's is sampling error, which new
 * points will not share.
 */
final class SpectralCurve implements LearningCurve {
    private final Target target;
    private final Forecast now;
    private final List<SpectralImse> theories;
    private final double[] estimateErrors;
    private final double[] inflations;

    SpectralCurve(DesignSet designs, CovariateLaw law, Target target, Forecast now, double[][] points) {
        this.target = target;
        this.now = now;
        List<KrigingModel> models = designs.inOrder();
        this.estimateErrors = IntStream.range(0, models.size())
                .mapToDouble(i -> now.imseError(i, models.get(i), points))
                .toArray();
        this.inflations = models.stream()
                .mapToDouble(model -> FittedModel.of(model).inflation(points))
                .toArray();
        this.theories = Parallel.map(
                models.get(0).backend().threads(),
                models.size(),
                i -> new SpectralImse(FittedModel.of(models.get(i)), law, points));
    }

    @Override
    public double at(double growth, int side) {
        double newShare = 1 - 1 / growth;
        double[] factors = new double[theories.size()];
        for (int design = 0; design < factors.length; design++) {
            SpectralImse theory = theories.get(design);
            double gap = now.imse(design) > 0 ? Math.log(theory.present() / now.imse(design)) : 0;
            double doubt = StandardNormal.QUANTILE_975
                            * Math.hypot(theory.noiseError(), estimateErrors[design])
                            * Math.sqrt(newShare)
                    + Math.max(0, side * gap) * newShare;
            // What the estimates add to the MSE fades as the points grow.
            double faded = Math.pow(inflations[design], Math.pow(growth, -0.5) - 1);
            factors[design] = faded * theory.at(growth) / theory.present() * Math.exp(side * doubt);
        }
        return target.measure(now.scaled(factors));
    }
}
