package org.stokrig.decision;

import java.util.Optional;

/**
 * The design to use at one point, with what is needed to act on it.
 *
 * @param selection the best of the designs that qualify, or if none does, the likeliest to meet the constraints. Its
 *     pfs bounds the probability that another design meets them and is better
 * @param runnerUp the next best of those that qualify, if there is one
 * @param gap how much worse the runner-up's predicted mean is; NaN without one
 * @param feasible a lower bound on the probability that the selected design meets every constraint; 1 without any
 * @param qualifies whether that reaches the {@linkplain Selector#confidence confidence}
 */
public record Decision(
        Selection selection, Optional<String> runnerUp, double gap, double feasible, boolean qualifies) {}
