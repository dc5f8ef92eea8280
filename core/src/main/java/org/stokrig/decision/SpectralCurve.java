package org.stokrig.decision;

import java.util.List;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.model.KrigingModel;
import org.stokrig.theory.CovariateLaw;

/**
 * Shrinks each design's present MSE as its {@link SpectralImse} shrinks. The predicted means are held.
 *
 * <p>The interval allows for two things, each as far as the points are new: the error in the noise's level, and the
 * chance that the gap between the present IMSE and the spectrum's is luck, which new points will not share.
 */
final class SpectralCurve implements LearningCurve {
    private static final double NORMAL_975 = 1.96;

    private final Target target;
    private final Forecast now;
    private final List<SpectralImse> theories;

    SpectralCurve(DesignSet designs, CovariateLaw law, Target target, Forecast now, double[][] points) {
        this.target = target;
        this.now = now;
        List<KrigingModel> models = designs.inOrder();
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
            double luck = now.imse(design) > 0 ? Math.log(theory.present() / now.imse(design)) : 0;
            double doubt = NORMAL_975 * theory.noiseError() * Math.sqrt(newShare) + Math.max(0, side * luck) * newShare;
            factors[design] = theory.at(growth) / theory.present() * Math.exp(side * doubt);
        }
        return target.measure(now.scaled(factors));
    }
}
