package org.stokrig.decision;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stokrig.model.LeaveOneOut;

/**
 * How good the models of some designs are, under a law, or distribution, of the covariates.
 *
 * @param maxImse the greatest {@linkplain Design#imse IMSE} of any design
 * @param ipfs the integrated probability of false selection, the mean of {@link Selection#pfs}: a bound on the share of
 *     selections that are false
 * @param designs the figures of each design, by name
 * @param testPoints the number of draws from the law that the means were taken over
 * @param extrapolated the share of those that lie outside the range of some design's runs
 * @param warnings reasons not to trust these figures, each with what to do
 */
public record Assessment(
        Estimate maxImse,
        Estimate ipfs,
        Map<String, Design> designs,
        int testPoints,
        double extrapolated,
        List<String> warnings) {
    /** Copies the collections, and keeps their order. */
    public Assessment {
        designs = Collections.unmodifiableMap(new LinkedHashMap<>(designs));
        warnings = List.copyOf(warnings);
    }

    /**
     * A mean over the test points.
     *
     * @param standardError from the choice of test points alone, with the model taken as right; NaN for one point
     */
    public record Estimate(double value, double standardError) {}

    /**
     * The figures of one design.
     *
     * @param imse its integrated mean squared error: the mean of {@link org.stokrig.model.Interval#totalMse}
     * @param share the share of the covariates for which it is selected
     * @param leaveOneOut how well its model predicts each of its points from the others
     */
    public record Design(Estimate imse, Estimate share, LeaveOneOut leaveOneOut) {}
}
