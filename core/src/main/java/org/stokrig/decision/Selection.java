package org.stokrig.decision;

/**
 * The design that is predicted to be best at one point.
 *
 * @param design its name
 * @param mean its predicted mean response
 * @param apfs the approximate probability of false selection of {@linkplain org.stokrig.model the paper}, computed from
 *     each design's {@linkplain org.stokrig.model.Interval#totalMse total mean squared error}. It is a sum over the
 *     other designs, and can exceed 1
 * @param extrapolated whether the point lies outside the range of some design's runs, where the models are guesses
 */
public record Selection(String design, double mean, double apfs, boolean extrapolated) {
    /**
     * The bound on the probability that another design is better by {@link Goal#delta} or more: {@link #apfs}, capped
     * at 1.
     */
    public double pfs() {
        return Math.min(1, apfs);
    }
}
