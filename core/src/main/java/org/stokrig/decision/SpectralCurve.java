package org.stokrig.decision;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stokrig.linalg.internal.Parallel;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.internal.FittedModel;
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

    /** By the design's index, for those that the target depends on. */
    private final Map<Integer, SpectralImse> theories = new LinkedHashMap<>();

    SpectralCurve(DesignSet designs, CovariateLaw law, Target target, Forecast now, double[][] points) {
        this.target = target;
        this.now = now;
        List<KrigingModel> models = designs.inOrder();
        int[] relevant = IntStream.range(0, models.size())
                .filter(i -> target.dependsOn(now.imse(i)))
                .toArray();
        List<SpectralImse> computed = Parallel.map(
                models.get(0).backend().threads(),
                relevant.length,
                i -> new SpectralImse(FittedModel.of(models.get(relevant[i])), law, points));
        IntStream.range(0, relevant.length).forEach(i -> theories.put(relevant[i], computed.get(i)));
    }

    @Override
    public double at(double growth, int side) {
        double newShare = 1 - 1 / growth;
        // A design that already meets an IMSE target counts as zero, so that it does not flatten the slope.
        double[] factors = new double[now.mses().length];
        theories.forEach((design, theory) -> {
            double luck = now.imse(design) > 0 ? Math.log(theory.present() / now.imse(design)) : 0;
            double doubt = NORMAL_975 * theory.noiseError() * Math.sqrt(newShare) + Math.max(0, side * luck) * newShare;
            factors[design] = theory.at(growth) / theory.present() * Math.exp(side * doubt);
        });
        return target.measure(now.scaled(factors));
    }
}
