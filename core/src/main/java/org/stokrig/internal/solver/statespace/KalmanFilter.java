package org.stokrig.internal.solver.statespace;

import org.stokrig.internal.covariance.MarkovForm;
import org.stokrig.internal.solver.Regression;
import org.stokrig.kernel.Kernel;

/**
 * The Cholesky factor L of the covariance matrix of sorted points on a line, in O(m). L⁻¹Y is the filter's standardised
 * innovations, and the pivots are their standard deviations. One instance can factor for many kernels in turn.
 */
final class KalmanFilter implements Regression.Whitening {
    /**
     * The least variance of an innovation, over the prior's. Its root is still 10⁵ times the rounding error of the
     * values.
     */
    static final double LEAST_VARIANCE = 0x1p-70;

    /** What is kept for a point: the gap before it, the covariance before its run, and that run's error. */
    static final int U = 0;

    static final int DECAY = 1;
    static final int L10 = 2;
    static final int L20 = 3;
    static final int L21 = 4;
    static final int D0 = 5;
    static final int D1 = 6;
    static final int D2 = 7;
    static final int ERROR = 8;

    /** One over the innovation's standard deviation. */
    static final int SCALE = 9;

    static final int STRIDE = 10;

    final double[] x;
    final double[] knots;

    KalmanFilter(double[] sorted) {
        this.x = sorted;
        this.knots = new double[Math.multiplyExact(STRIDE, sorted.length)];
    }

    /** The prior variance of a stationary kernel, and the greatest one of the Brownian. */
    double priorVariance(Kernel kernel) {
        double last = x[x.length - 1];
        return kernel.tau2() * (Transition.formOf(kernel).isStationary() || last == 0 ? 1 : last);
    }

    /** Factors for the errors {@code scale·errors + addition}, and says whether every pivot is sound. */
    boolean factor(Kernel kernel, double[] errors, double scale, double addition) {
        Transition step = new Transition(kernel);
        StateCovariance state = new StateCovariance();
        double least = LEAST_VARIANCE * priorVariance(kernel) / 2;
        for (int i = 0, at = 0; i < x.length; i++, at += STRIDE) {
            if (i == 0) {
                step.start(x[0]);
            } else {
                step.cross(x[i] - x[i - 1]);
            }
            state.advance(step);
            double error = scale * errors[i] + addition;
            double variance = state.d0 + error;
            if (!(variance > least && variance < Double.POSITIVE_INFINITY)) {
                return false;
            }
            knots[at + U] = step.u;
            knots[at + DECAY] = step.decay;
            knots[at + L10] = state.l10;
            knots[at + L20] = state.l20;
            knots[at + L21] = state.l21;
            knots[at + D0] = state.d0;
            knots[at + D1] = state.d1;
            knots[at + D2] = state.d2;
            knots[at + ERROR] = error;
            knots[at + SCALE] = 1 / Math.sqrt(variance);
            state.observe(error);
        }
        return true;
    }

    /** Sets {@code state} to the covariance given the runs up to this point. */
    void load(int point, StateCovariance state) {
        int at = point * STRIDE;
        state.l10 = knots[at + L10];
        state.l20 = knots[at + L20];
        state.l21 = knots[at + L21];
        state.d0 = knots[at + D0];
        state.d1 = knots[at + D1];
        state.d2 = knots[at + D2];
        state.observe(knots[at + ERROR]);
    }

    @Override
    public double whiten(double[] b, int columns) {
        double[] means = new double[3 * columns];
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < columns; j++) {
                move(i, means, 3 * j, 3 * j);
                double innovation = (b[i * columns + j] - means[3 * j]) * knots[i * STRIDE + SCALE];
                b[i * columns + j] = innovation;
                correct(i, innovation, means, 3 * j);
            }
        }
        return logDeterminant();
    }

    /** L⁻ᵀb, as a new array. */
    double[] transposed(double[] b) {
        double[] solved = new double[x.length];
        KalmanAdjoint adjoint = new KalmanAdjoint(this);
        for (int i = x.length - 1; i >= 0; i--) {
            adjoint.retreat(b[i]);
            solved[i] = adjoint.weight;
        }
        return solved;
    }

    /** The mean of the state at each point given the values up to it, from their standardised innovations. */
    void replay(double[] innovations, double[] means) {
        means[0] = 0;
        means[1] = 0;
        means[2] = 0;
        for (int i = 0; i < x.length; i++) {
            move(i, means, 3 * Math.max(0, i - 1), 3 * i);
            correct(i, innovations[i], means, 3 * i);
        }
    }

    /** What a standardised innovation adds to the mean of the process at its point. */
    double correction(int point, double innovation) {
        return knots[point * STRIDE + D0] * knots[point * STRIDE + SCALE] * innovation;
    }

    private void move(int point, double[] means, int from, int to) {
        MarkovForm.move(knots[point * STRIDE + U], knots[point * STRIDE + DECAY], means, from, means, to);
    }

    private void correct(int point, double innovation, double[] means, int at) {
        double change = correction(point, innovation);
        means[at] += change;
        means[at + 1] += change * knots[point * STRIDE + L10];
        means[at + 2] += change * knots[point * STRIDE + L20];
    }

    /** Relative to the last pivot, so that the terms stay small and their sum keeps its digits. */
    private double logDeterminant() {
        double unit = 1 / knots[knots.length - STRIDE + SCALE];
        double sum = 0;
        for (int at = SCALE; at < knots.length; at += STRIDE) {
            sum += Math.log(unit * knots[at]);
        }
        return 2 * (x.length * Math.log(unit) - sum);
    }
}
