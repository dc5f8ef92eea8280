package org.stokrig.decision;

/** A forecast of the maximal IMSE or the IPFS, for more points than the models have. */
interface LearningCurve {
    /**
     * The measure with {@code growth} times the present points.
     *
     * @param side 0 for the estimate, and −1 and 1 for the ends of its 95% interval
     */
    double at(double growth, int side);
}
