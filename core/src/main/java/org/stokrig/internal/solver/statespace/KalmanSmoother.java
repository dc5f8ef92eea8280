package org.stokrig.internal.solver.statespace;

import java.util.Arrays;
import org.stokrig.internal.covariance.MarkovForm;
import org.stokrig.internal.numeric.Order;
import org.stokrig.kernel.Kernel;

/**
 * The process anywhere on the line, given all the points: Rauch, Tung and Striebel's smoother, on the independent parts
 * of {@link StateCovariance}. A variance is always a sum of what the next state leaves open and what is open about that
 * state. Several columns of values are smoothed together. Immutable once made.
 */
final class KalmanSmoother {
    private static final int TRIANGLE = 6;

    private final Kernel kernel;
    private final KalmanFilter filter;

    /** For each column, the state's mean at each point given the values up to it. */
    private final double[][] filtered;

    /** For each column, the means of the state's parts at each point given all values. */
    private final double[][] smoothed;

    /** The lower triangle of those parts' covariance at each point. */
    private final double[] covariances;

    /** Smooths the columns that have these standardised innovations. */
    KalmanSmoother(Kernel kernel, KalmanFilter filter, double[][] innovations) {
        this.kernel = kernel;
        this.filter = filter;
        int size = filter.x.length;
        filtered = new double[innovations.length][3 * size];
        smoothed = new double[innovations.length][3 * size];
        covariances = new double[TRIANGLE * size];
        for (int j = 0; j < innovations.length; j++) {
            filter.replay(innovations[j], filtered[j]);
            smoothed[j][3 * (size - 1)] = filter.correction(size - 1, innovations[j][size - 1]);
        }
        Cursor cursor = new Cursor();
        filter.load(size - 1, cursor.state);
        covariances[TRIANGLE * (size - 1)] = cursor.state.d0;
        covariances[TRIANGLE * (size - 1) + 2] = cursor.state.d1;
        covariances[TRIANGLE * (size - 1) + 5] = cursor.state.d2;
        for (int i = size - 2; i >= 0; i--) {
            cursor.smooth(i, innovations);
        }
    }

    Cursor cursor() {
        return new Cursor();
    }

    /** The work arrays of one thread. */
    final class Cursor {
        private final Transition step = new Transition(kernel);
        private final StateCovariance state = new StateCovariance();
        private final double[][] gains = new double[3][3];
        private final double[][] rests = {
            StateCovariance.newCombination(), StateCovariance.newCombination(), StateCovariance.newCombination()
        };
        private final double[] work = new double[3];

        /** Each column's smoothed value where {@link #moveTo} was last called. */
        final double[] means = new double[filtered.length];

        /** Sets {@link #means}, and returns the variance of the process at {@code x}. */
        double moveTo(double x) {
            int next = Order.countUpTo(filter.x, x);
            if (next == 0 && step.isStationary()) {
                return beforeFirst(x);
            }
            if (next == 0) {
                state.clear();
                step.start(x);
            } else {
                filter.load(next - 1, state);
                step.cross(x - filter.x[next - 1]);
            }
            state.advance(step);
            for (int j = 0; j < means.length; j++) {
                MarkovForm.move(step.u, step.decay, filtered[j], 3 * Math.max(0, next - 1), work, 0);
                means[j] = next == 0 ? 0 : work[0];
            }
            if (next == filter.x.length) {
                return state.d0;
            }
            step.cross(filter.x[next] - x);
            state.advance(step);
            state.regress(0, gains[0], rests[0]);
            return finish(next, state.covariance(rests[0], rests[0]));
        }

        /**
         * Runs the process backwards, with its slope turned round: z → (z₀, 2z₀ − z₁, 4z₀ − 4z₁ + z₂). A regression
         * would leave errors in proportion to the prior's deviation, which a long length scale makes huge.
         */
        private double beforeFirst(double x) {
            filter.load(0, state);
            step.cross(filter.x[0] - x);
            double slope = step.states > 1 ? step.decay * step.u : 0;
            double bend = step.states > 2 ? slope * step.u / 2 : 0;
            double second = -slope - 4 * bend;
            gains[0][0] = step.decay + 2 * slope + 4 * bend + second * state.l10 + bend * state.l20;
            gains[0][1] = second + bend * state.l21;
            gains[0][2] = bend;
            Arrays.fill(means, 0);
            return finish(0, step.d0);
        }

        /** Adds what the first gains take from the state at a point, to the means and to this variance. */
        private double finish(int point, double variance) {
            for (int j = 0; j < means.length; j++) {
                means[j] += dot(gains[0], smoothed[j], 3 * point);
            }
            multiply(point, gains[0]);
            return Math.max(0, variance + dot(gains[0], work, 0));
        }

        private void smooth(int point, double[][] innovations) {
            filter.load(point, state);
            step.cross(filter.x[point + 1] - filter.x[point]);
            state.advance(step);
            int entry = TRIANGLE * point;
            for (int part = 0; part < step.states; part++) {
                state.regress(part, gains[part], rests[part]);
                multiply(point + 1, gains[part]);
                for (int other = 0; other <= part; other++) {
                    covariances[entry++] = state.covariance(rests[part], rests[other]) + dot(gains[other], work, 0);
                }
            }
            for (int j = 0; j < smoothed.length; j++) {
                double[] parts = smoothed[j];
                int at = 3 * point;
                parts[at] = dot(gains[0], parts, at + 3) + filter.correction(point, innovations[j][point]);
                parts[at + 1] = dot(gains[1], parts, at + 3);
                parts[at + 2] = dot(gains[2], parts, at + 3);
            }
        }

        /** Writes the covariance at a point, times g, to the work array. */
        private void multiply(int point, double[] g) {
            double[] c = covariances;
            int at = TRIANGLE * point;
            work[0] = c[at] * g[0] + c[at + 1] * g[1] + c[at + 3] * g[2];
            work[1] = c[at + 1] * g[0] + c[at + 2] * g[1] + c[at + 4] * g[2];
            work[2] = c[at + 3] * g[0] + c[at + 4] * g[1] + c[at + 5] * g[2];
        }
    }

    private static double dot(double[] g, double[] values, int at) {
        return g[0] * values[at] + g[1] * values[at + 1] + g[2] * values[at + 2];
    }
}
