package org.stokrig.model.internal;

import java.util.List;
import org.stokrig.kernel.Kernel;
import org.stokrig.model.Observations;

/**
 * All that defines a model, on any backend: what a model file holds.
 *
 * @param runVariances the variance of one run at each observed point, as the fit used it
 */
@SuppressWarnings("ArrayRecordComponent")
public record ModelState(
        Settings settings,
        Observations runs,
        Kernel kernel,
        NoiseFunction noise,
        double[] runVariances,
        double jitter,
        List<String> warnings) {
    public ModelState {
        warnings = List.copyOf(warnings);
    }

    ModelState withSettings(Settings value) {
        return new ModelState(value, runs, kernel, noise, runVariances, jitter, warnings);
    }
}
