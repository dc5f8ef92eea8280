package org.stokrig.model;

import java.util.List;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;

/**
 * A fitted stochastic kriging model of one design, which was simulated at m points. {@linkplain org.stokrig.model The
 * package} defines the terms. Immutable, and safe to share between threads.
 *
 * <p>Only stokrig implements this interface, and may add methods to it.
 */
public interface KrigingModel {
    /**
     * The mean response at a point, and its mean squared error (MSE) at the estimated parameters. {@link #interval}
     * also allows for their error.
     */
    Prediction predict(double... x);

    /** The predictions at many points, which is much faster than asking for each. */
    List<Prediction> predict(double[][] points);

    /**
     * The prediction at a point with its total MSE, and a confidence interval for the true mean.
     *
     * @param level the probability that the interval is to have, such as 0.95
     */
    default Interval interval(double[] x, double level) {
        return intervals(new double[][] {x}, level).get(0);
    }

    /** The intervals at many points, which is much faster than asking for each. */
    default List<Interval> intervals(double[][] points, double level) {
        double quantile = FittedModel.quantile(level);
        return predict(points).stream()
                .map(known -> new Interval(
                        known.mean(),
                        known.mse(),
                        known.mse(),
                        known.mean() - quantile * Math.sqrt(known.mse()),
                        known.mean() + quantile * Math.sqrt(known.mse())))
                .toList();
    }

    /**
     * What the Gaussian process describes, as a formula in the mean response: {@code mean} with no link, or such as
     * {@code log(mean - 0.3)}, up to a constant. {@link #kernel} and {@link #beta} are on that scale.
     */
    default String link() {
        return "mean";
    }

    /** The mean responses alone. A dense model takes O(m) for each, where the MSE takes O(m²). */
    double[] means(double[][] points);

    /** The estimated variance of one run at a point. */
    double noiseVariance(double... x);

    /** How well the model predicts each of its points from the others. In closed form, at the cost of one inverse. */
    LeaveOneOut leaveOneOut();

    /**
     * This model with more runs, at new points or at ones that it has. The kernel, the link and the noise function stay
     * as they are, and {@link #beta} is estimated again. But runs that contradict the model get a warning, and force a
     * {@link #refit} unless the fit is {@linkplain Kriging plain}. With the dense solver and no link a new point costs
     * O(m²); other runs cost one factorisation together.
     *
     * @throws IllegalArgumentException if the runs have other covariates
     */
    KrigingModel update(Observations more);

    /** A fresh fit to this model's runs, with the choices that it was made with. */
    KrigingModel refit();

    /** The runs that the model was fitted to. */
    Observations observations();

    /** The kernel, with its parameters as estimated or fixed, on the scale of {@link #link}. */
    Kernel kernel();

    /** The trend. */
    Trend trend();

    /**
     * The estimate of β, the trend's coefficients, on the scale of {@link #link} and in the order that {@link Trend}
     * gives. A term that the points cannot determine is left out of the fit.
     */
    double[] beta();

    /**
     * The log-likelihood of the sample means, with β at its estimate and the 2π term included. It leaves out any prior,
     * and under a link it is an approximation.
     */
    double logLikelihood();

    /** What had to be added to the diagonal of a numerically singular covariance matrix. Usually 0. */
    double jitter();

    /** The solver that the model uses, which is never {@link Solver#AUTO}. */
    Solver solver();

    /**
     * For {@link Solver#LOW_RANK}, the prior variance that the approximation leaves out at the model's points, as a
     * share of the MSE there. What is left out is part of every MSE. It is at most 0.02, unless {@link Solver#AUTO}
     * limited the rank. For {@link Solver#VECCHIA}, the share of the MSE that twice the neighbours would remove. It is
     * 0 for the exact solvers.
     */
    double approximationError();

    /** What the user should know about this fit, each with what to do about it. */
    List<String> warnings();

    /** The backend that the model computes on. */
    Backend backend();

    /**
     * Frees the model's memory outside the heap now, and not at some garbage collection. The model then refuses to
     * predict, with an {@link IllegalStateException}; so may a call that another thread is making. It can still be
     * saved or refitted, and the models that {@link #update} made from it are not affected.
     */
    default void release() {}
}
