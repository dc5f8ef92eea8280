package org.stokrig.internal.solver.statespace;

import static org.stokrig.internal.solver.statespace.KalmanFilter.D0;
import static org.stokrig.internal.solver.statespace.KalmanFilter.D1;
import static org.stokrig.internal.solver.statespace.KalmanFilter.D2;
import static org.stokrig.internal.solver.statespace.KalmanFilter.DECAY;
import static org.stokrig.internal.solver.statespace.KalmanFilter.ERROR;
import static org.stokrig.internal.solver.statespace.KalmanFilter.L10;
import static org.stokrig.internal.solver.statespace.KalmanFilter.L20;
import static org.stokrig.internal.solver.statespace.KalmanFilter.L21;
import static org.stokrig.internal.solver.statespace.KalmanFilter.SCALE;
import static org.stokrig.internal.solver.statespace.KalmanFilter.STRIDE;
import static org.stokrig.internal.solver.statespace.KalmanFilter.U;

import org.stokrig.internal.covariance.MarkovForm;

/**
 * One pass back through a {@link KalmanFilter}, from its last point to its first. It gives L⁻ᵀb, the diagonal of A⁻¹
 * and the slope of the log-likelihood.
 *
 * <p>It carries λ and N: the log-likelihood has the derivative λ in the mean of the state before a point's run, and
 * (λλᵀ − N)/2 in its covariance.
 */
final class KalmanAdjoint {
    private final double[] knots;
    private int at;
    private double lambda0;
    private double lambda1;
    private double lambda2;
    private double n00;
    private double n10;
    private double n11;
    private double n20;
    private double n21;
    private double n22;

    /** This point's entry of L⁻ᵀb. */
    double weight;

    /** This point's entry of the diagonal of A⁻¹. */
    double precision;

    KalmanAdjoint(KalmanFilter filter) {
        knots = filter.knots;
        at = knots.length;
    }

    /** Steps to the point before, whose entry of b is given. */
    void retreat(double b) {
        if (at < knots.length) {
            crossGap(knots[at + U], knots[at + DECAY]);
        }
        at -= STRIDE;
        double scale = knots[at + SCALE];
        double own = scale * scale;
        double k0 = knots[at + D0] * own;
        double k1 = k0 * knots[at + L10];
        double k2 = k0 * knots[at + L20];
        // 1 − k0, without the cancellation.
        double kept = knots[at + ERROR] * own;
        double rest = b * scale - k1 * lambda1 - k2 * lambda2;
        weight = rest - k0 * lambda0;
        lambda0 = rest + kept * lambda0;
        double across = k1 * n10 + k2 * n20;
        double row1 = k1 * n11 + k2 * n21;
        double row2 = k1 * n21 + k2 * n22;
        double common = own + k1 * row1 + k2 * row2;
        precision = common + k0 * (k0 * n00 + 2 * across);
        n00 = common + kept * (kept * n00 - 2 * across);
        n10 = kept * n10 - row1;
        n20 = kept * n20 - row2;
    }

    /** λ ← Tᵀλ and N ← TᵀNT. */
    private void crossGap(double u, double decay) {
        double half = 0.5 * u * u;
        lambda2 = decay * (lambda2 + u * lambda1 + half * lambda0);
        lambda1 = decay * (lambda1 + u * lambda0);
        lambda0 *= decay;
        double square = decay * decay;
        double m01 = n10 + u * n00;
        double m02 = n20 + u * n10 + half * n00;
        double m12 = n21 + u * n11 + half * n10;
        n22 = square * (n22 + u * n21 + half * n20 + u * m12 + half * m02);
        n21 = square * (m12 + u * m02);
        n11 = square * (n11 + u * n10 + u * m01);
        n20 = square * m02;
        n10 = square * m01;
        n00 *= square;
    }

    /**
     * The derivative of the log-likelihood in the logarithm of the gap before this point, for a stationary kernel. With
     * the drift F, a longer gap changes the mean z by Fz, and the covariance P by FP + PFᵀ and the white noise.
     *
     * @param before holds the mean of the state at the point before, from index {@code from}; it is overwritten
     */
    double gapSlope(Transition process, double[] before, int from) {
        double u = knots[at + U];
        if (knots[at + DECAY] == 0) {
            return 0;
        }
        MarkovForm.move(u, knots[at + DECAY], before, from, before, from);
        double l10 = knots[at + L10];
        double l20 = knots[at + L20];
        double l21 = knots[at + L21];
        double mean = lambda0 * (before[from + 1] - before[from])
                + lambda1 * (before[from + 2] - before[from + 1])
                - lambda2 * before[from + 2];
        double covariance = knots[at + D0] * drift(1, l10, l20)
                + knots[at + D1] * drift(0, 1, l21)
                + knots[at + D2] * drift(0, 0, 1);
        double noise =
                switch (process.states) {
                    case 1 -> lambda0 * lambda0 - n00;
                    case 2 -> lambda1 * lambda1 - n11;
                    default -> lambda2 * lambda2 - n22;
                };
        return u * (mean + covariance + process.intensity * noise / 2);
    }

    /** cᵀ(λλᵀ − N)Fc for a column c of L. */
    private double drift(double c0, double c1, double c2) {
        double f0 = c1 - c0;
        double f1 = c2 - c1;
        double f2 = -c2;
        return (lambda0 * c0 + lambda1 * c1 + lambda2 * c2) * (lambda0 * f0 + lambda1 * f1 + lambda2 * f2)
                - c0 * (n00 * f0 + n10 * f1 + n20 * f2)
                - c1 * (n10 * f0 + n11 * f1 + n21 * f2)
                - c2 * (n20 * f0 + n21 * f1 + n22 * f2);
    }
}
