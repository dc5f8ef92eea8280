package org.stokrig.internal.sampling;

import java.util.List;
import java.util.stream.IntStream;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.model.Interval;

/**
 * What the designs' errors cost at a sample of the law. Where a rival's predicted mean is Δ behind the best one's, and
 * their MSEs add up to S², the expected loss of δ or more is S·φ(u) − Δ·Φ(−u), with u = (Δ + δ)/S. Its slope in either
 * MSE is φ(u)·(1 + u·δ/S)/2S.
 */
final class Regret {
    /** Student's density with these degrees of freedom stands for φ, as an MSE from few runs can be far too small. */
    private static final double DEGREES = 15;

    /** Beyond this many standard errors, the powers of u would overflow. */
    private static final double FARTHEST = 1e30;

    private final double[][] losses;
    private final double[][] mses;
    private final int[] best;
    private final double delta;

    /** {@code sign} is 1 where the least mean is best, and −1 where the greatest is. */
    Regret(List<FittedModel> models, double[][] points, Neighbourhoods space, double sign, double delta) {
        this.losses = new double[models.size()][];
        this.mses = new double[models.size()][];
        this.best = new int[points.length];
        this.delta = delta;
        for (int design = 0; design < losses.length; design++) {
            List<Interval> predictions = models.get(design).intervals(points, FittedModel.USUAL_LEVEL);
            losses[design] =
                    predictions.stream().mapToDouble(at -> sign * at.mean()).toArray();
            mses[design] = space.cautiousMses(models.get(design), points, predictions);
            for (int point = 0; point < best.length; point++) {
                best[point] = losses[design][point] < losses[best[point]][point] ? design : best[point];
            }
        }
    }

    double mse(int design, int point) {
        return mses[design][point];
    }

    /** How fast the regret at a point falls with a design's MSE, once that is {@code mse}; up to a common factor. */
    double slope(int design, int point, double mse) {
        if (losses.length == 1) {
            return 1;
        }
        return design != best[point]
                ? slopeAgainst(design, best[point], point, mse)
                : IntStream.range(0, losses.length)
                        .filter(rival -> rival != design)
                        .mapToDouble(rival -> slopeAgainst(design, rival, point, mse))
                        .sum();
    }

    private double slopeAgainst(int design, int other, int point, double mse) {
        double deviation = Math.sqrt(mse + mses[other][point]);
        double u = (Math.abs(losses[design][point] - losses[other][point]) + delta) / deviation;
        double base = 1 + u * u / DEGREES;
        return u < FARTHEST ? (1 + u * delta / deviation) * Math.pow(base, -(DEGREES + 1) / 2) / deviation : 0;
    }
}
