package org.stokrig.internal.fitting;

import org.jspecify.annotations.Nullable;
import org.stokrig.internal.link.Linearisation;
import org.stokrig.model.Interval;

/**
 * Where the true mean may lie at one point. It is normal on the latent scale, so with a link it is lopsided.
 *
 * @param centre the predicted latent value
 * @param mse the MSE at the estimated parameters, in the response's units
 * @param variance all the error of the latent value
 * @param shared the variance of an error that all points have in common, in the response's units
 */
public record ErrorLaw(@Nullable Linearisation link, double centre, double mse, double variance, double shared) {
    /** No double holds a normal tail this far out, but designs are still ranked by their distances. */
    private static final double FARTHEST = 1024;

    /** Takes a margin to within 1e-12. */
    private static final int HALVINGS = 50;

    public double mean() {
        return link == null ? centre : link.link().mean(centre);
    }

    public double totalMse() {
        return (link == null ? variance : link.mse(centre, variance)) + shared;
    }

    /** The interval whose ends lie at this standard normal quantile. */
    Interval interval(double quantile) {
        double mean = mean();
        return new Interval(mean, mse, totalMse(), mean - reach(-1, quantile), mean + reach(1, quantile));
    }

    /**
     * The z for which the true mean is at least {@code bound}, if {@code side} is 1, or at most that, if it is −1, with
     * probability Φ(z). It is the quantile at which an end of the interval reaches the bound, so the two never
     * disagree.
     */
    public double margin(double side, double bound) {
        double room = side * (mean() - bound);
        if (totalMse() == 0) {
            return room >= 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        if (link == null) {
            return room / Math.sqrt(totalMse());
        }
        double towards = room >= 0 ? -side : side;
        double near = 0;
        double far = FARTHEST;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (near + far) / 2;
            // An end that rests on the bound has not crossed it.
            if (room >= 0 ? reach(towards, middle) <= room : reach(towards, middle) < -room) {
                near = middle;
            } else {
                far = middle;
            }
        }
        return Math.copySign(near, room + 0.0);
    }

    /** The distance from the mean to the upper end, if {@code side} is 1, or to the lower. */
    private double reach(double side, double quantile) {
        if (link == null) {
            return quantile * Math.sqrt(variance + shared);
        }
        double rising = side * Math.signum(link.link().slope(0));
        return Math.hypot(
                link.limit(centre, rising * quantile * Math.sqrt(variance)) - mean(), quantile * Math.sqrt(shared));
    }
}
