package org.stokrig.decision;

import java.util.Arrays;
import org.stokrig.internal.numeric.LogScale;
import org.stokrig.model.KrigingModel;
import org.stokrig.theory.CovariateLaw;
import org.stokrig.theory.Spectrum;

/** The spectrum of a model's kernel, under a law that is given in the user's units. */
final class ModelSpectrum {
    /** The law of a logarithm has no closed spectrum, so a sample of this size stands for it. */
    private static final int SAMPLE = 2000;

    private ModelSpectrum() {}

    static Spectrum of(KrigingModel model, CovariateLaw law) {
        LogScale scale = LogScale.of(model.observations());
        if (scale.logScaled().isEmpty()) {
            return Spectrum.of(model.kernel(), law);
        }
        double[][] points =
                Arrays.stream(law.sample(SAMPLE, 0)).map(scale::toModel).toArray(double[][]::new);
        return Spectrum.of(model.kernel(), CovariateLaw.empirical(points));
    }
}
