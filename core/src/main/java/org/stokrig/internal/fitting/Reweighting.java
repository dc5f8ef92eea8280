package org.stokrig.internal.fitting;

import java.util.function.Function;
import org.stokrig.internal.link.Linearisation;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.model.Observations;

/**
 * A posterior whose link is straight where its own means lie. It is found by kriging the working sample, moving the
 * link there, and kriging again: iteratively reweighted least squares. With no link it is one posterior.
 */
record Reweighting(Weighting weighting, Posterior posterior) {
    /** A line is off from the link by half the square of this, which is far below any MSE that a link is taken for. */
    private static final double SETTLED = 0.02;

    private static final int MOST_STEPS = 30;

    /** After so many, each move is halved, which stops an oscillation. */
    private static final int FULL_STEPS = 6;

    /** One step, for a posterior that is not needed afterwards: the link is moved towards its means. */
    static Linearisation step(Linearisation link, Sample working, Posterior posterior) {
        Linearisation moved = link.movedTowards(posterior.fitted(working));
        posterior.discard();
        return moved;
    }

    static Reweighting of(Weighting start, Observations runs, Function<Sample, Posterior> krige) {
        Weighting weighting = start;
        for (int step = 1; ; step++) {
            Sample sample = weighting.sample(runs);
            Posterior posterior = krige.apply(sample);
            Linearisation link = weighting.link();
            if (link == null || step == MOST_STEPS) {
                return new Reweighting(weighting, posterior);
            }
            double[] fitted = posterior.fitted(sample);
            if (link.distanceTo(fitted) < SETTLED) {
                return new Reweighting(weighting, posterior);
            }
            posterior.discard();

            for (int i = 0; i < fitted.length && step > FULL_STEPS; i++) {
                fitted[i] = (fitted[i] + link.latent()[i]) / 2;
            }
            weighting = weighting.at(link.movedTowards(fitted));
        }
    }
}
