package org.stokrig.model;

/**
 * The predicted mean response at one point, with all that is known of its error. Everything is in the response's units.
 *
 * @param mean the predicted mean response
 * @param mse the mean squared error (MSE) if the estimated parameters were the true ones, as in {@link Prediction#mse}
 * @param totalMse the mean squared error with the error of those estimates allowed for. Selection, assessment and
 *     planning use this one. It has no such allowance past 400 points on a solver other than {@link Solver#DENSE}
 * @param lower the low end of a confidence interval for the true mean. The interval does not bound a new run, and under
 *     a {@link Link} it is not symmetric
 * @param upper its high end
 */
public record Interval(double mean, double mse, double totalMse, double lower, double upper) {}
