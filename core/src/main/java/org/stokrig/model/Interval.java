package org.stokrig.model;

/**
 * The predicted mean response at one point, with all that is known of its error. Everything is in the response's units.
 *
 * @param mse the mean squared error if the estimated parameters were the true ones, as in {@link Prediction#mse}
 * @param totalMse the mean squared error with the error of those estimates allowed for
 * @param lower with {@code upper}, the ends of a confidence interval for the true mean. They do not bound a new run
 */
public record Interval(double mean, double mse, double totalMse, double lower, double upper) {}
