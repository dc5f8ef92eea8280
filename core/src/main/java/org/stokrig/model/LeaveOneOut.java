package org.stokrig.model;

/**
 * How well a model predicts the sample mean at each of its points from the others. The trend's coefficients β are
 * estimated again each time; the kernel and the noise variances are held. The figures are NaN if no point can be left
 * out.
 *
 * @param points the number of points that were left out: all, but for any that the trend cannot do without
 * @param rmse the root mean squared error, which includes the noise of the sample means
 * @param coverage the share of the sample means that lie in their 95% intervals
 * @param errorRatio the mean of each squared error over its predicted variance; near 1 for a model that is right
 * @param score the mean log density of the sample means under their predictions; higher is better
 */
public record LeaveOneOut(int points, double rmse, double coverage, double errorRatio, double score) {}
