package org.stokrig.decision;

/**
 * The design that is predicted to be best at one point.
 *
 * @param design its name
 * @param mean its predicted mean response
 * @param apfs the paper's approximate probability of false selection: a union bound, which can exceed 1
 * @param extrapolated whether the point lies outside the range of some design's runs, where the models are guesses
 */
public record Selection(String design, double mean, double apfs, boolean extrapolated) {
    /** The bound on the probability that another design is better by δ or more: {@link #apfs}, capped at 1. */
    public double pfs() {
        return Math.min(1, apfs);
    }
}
