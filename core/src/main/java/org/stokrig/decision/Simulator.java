package org.stokrig.decision;

import java.util.random.RandomGenerator;

/** A user's simulation. */
@FunctionalInterface
public interface Simulator {
    /**
     * Makes one run, and returns its response.
     *
     * @param design the name of the alternative to simulate
     * @param x the covariates, the inputs that it is simulated at
     * @param random this run's own stream of random numbers. If all randomness comes from it, an experiment can be
     *     repeated exactly
     */
    double run(String design, double[] x, RandomGenerator random) throws Exception;
}
