package org.stokrig.model;

/**
 * The predictor (2) at one point, and its mean squared error (3), split as in (6).
 *
 * @param mean the predicted mean response
 * @param processMse the part of the MSE that comes from not knowing the process
 * @param trendMse the part that comes from estimating β
 */
public record Prediction(double mean, double processMse, double trendMse) {
    /** The mean squared error of {@link #mean}. It does not include the noise of a new run. */
    public double mse() {
        return processMse + trendMse;
    }
}
