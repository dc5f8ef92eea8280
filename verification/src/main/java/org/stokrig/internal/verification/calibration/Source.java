package org.stokrig.internal.verification.calibration;

import java.util.random.RandomGenerator;

/** Where samples with a known truth come from. Covariates lie in the unit cube. */
interface Source {

    /** The number of points in a sample. */
    int points();

    Draw drawAt(double[][] at, double[][] tests, RandomGenerator random);

    /** A sample of one covariate, on an even grid. */
    default Draw drawOnGrid(double[][] tests, RandomGenerator random) {
        return drawAt(Draw.grid(points()), tests, random);
    }
}
