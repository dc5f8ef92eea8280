package org.stokrig.model;

/**
 * The predicted mean response at one point, and its mean squared error (MSE) in two parts: equations (2), (3) and (6)
 * of {@linkplain org.stokrig.model the paper}. This MSE takes the estimated parameters as the true ones;
 * {@link Interval} allows for their error. Under a {@link Link}, each part is that of the Gaussian process times the
 * square of the link's slope.
 *
 * @param mean the predicted mean response
 * @param processMse the part of the MSE that comes from not knowing the Gaussian process
 * @param trendMse the part that comes from estimating β, the coefficients of the {@link Trend}
 */
public record Prediction(double mean, double processMse, double trendMse) {
    /** The mean squared error of {@link #mean}. It does not include the noise of a new run. */
    public double mse() {
        return processMse + trendMse;
    }
}
