package org.stokrig.decision;

import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.numeric.StandardNormal;

/** Whether the best design has the least mean or the greatest, and how much worse a design may be and still do. */
public final class Goal {
    private final double sign;
    private final double delta;

    private Goal(double sign, double delta) {
        if (!(delta >= 0 && Double.isFinite(delta))) {
            throw new BadInputException("the indifference zone delta must be zero or a positive number, not " + delta);
        }
        this.sign = sign;
        this.delta = delta;
    }

    /** The least mean is best. A selection is false if its mean is {@code delta} or more above that. */
    public static Goal minimize(double delta) {
        return new Goal(1, delta);
    }

    /** The greatest mean is best. A selection is false if its mean is {@code delta} or more below that. */
    public static Goal maximize(double delta) {
        return new Goal(-1, delta);
    }

    /** The indifference zone δ: the least difference between two designs that matters, in the units of the response. */
    public double delta() {
        return delta;
    }

    /** Whether the greatest mean is best, and not the least. */
    public boolean maximizes() {
        return sign < 0;
    }

    /** 1 where the least mean is best, and −1 where the greatest is. */
    double sign() {
        return sign;
    }

    /** The index of the best mean; the first, if several are equal. */
    int best(double[] means) {
        int best = 0;
        for (int i = 1; i < means.length; i++) {
            if (sign * means[i] < sign * means[best]) {
                best = i;
            }
        }
        return best;
    }

    /** Σ Φ(−(gapᵢ + δ)/√(MSEᵢ + MSE_best)) over the other designs. */
    double apfs(double[] means, double[] mses, int best) {
        double sum = 0;
        for (int i = 0; i < means.length; i++) {
            if (i != best) {
                sum += chanceOfBeating(means[i], means[best], mses[i] + mses[best]);
            }
        }
        return sum;
    }

    /** One term of {@link #apfs}. */
    double chanceOfBeating(double mean, double bestMean, double variance) {
        return variance > 0 ? StandardNormal.tail(sign * (mean - bestMean) + delta, variance) : 0;
    }

    @Override
    public String toString() {
        return (sign > 0 ? "minimize" : "maximize") + "(delta=" + delta + ")";
    }
}
