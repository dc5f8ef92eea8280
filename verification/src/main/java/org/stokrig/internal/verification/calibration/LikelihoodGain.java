package org.stokrig.internal.verification.calibration;

import java.util.List;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.fitting.ModelState;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Measurement;
import org.stokrig.internal.verification.harness.Trial;

/**
 * Whether the estimate is a maximum. A maximum is at least as likely as the true kernel, and by Wilks's theorem it
 * gains half a unit of log-likelihood for each parameter. That far exceeds what the weak prior costs.
 */
final class LikelihoodGain {
    private LikelihoodGain() {}

    static Check check(Trial trial, Fault fault) {
        RandomPath source = RandomPath.UNEVEN;
        List<Double> gains = trial.repeat(source.name(), Scores.SAMPLES, one -> {
            Draw draw = source.drawTestedInPlace(Draw.random(one));
            FittedModel model = fault.fit(draw.observations(), one.backend());
            ModelState found = model.state();
            ModelState truth = ModelState.known(
                    found.settings(),
                    found.runs(),
                    source.kernel(),
                    found.weighting().noise(),
                    found.runVariances(),
                    found.solver());
            return model.logLikelihood() - FittedModel.of(truth, one.backend()).logLikelihood();
        });
        Measurement gain = Measurement.of(gains, Double::doubleValue);
        return Check.atLeast(
                        "calibration.likelihood",
                        "the estimated kernel is at least as likely as the true one, with the same noise",
                        gain.value(),
                        0,
                        "a maximum gains log-likelihood")
                .allowing(gain);
    }
}
