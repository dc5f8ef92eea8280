package org.stokrig.internal.benchmarks;

import org.stokrig.internal.storage.Fields;

/** What is timed. */
public enum Operation {
    /** The factorisation of a given matrix, with its conversion to the backend's layout. */
    CHOLESKY,
    /** The kernel matrix, the factorisation and the solves, at given parameters. */
    FIT,
    /** The whole maximum-likelihood fit. */
    ESTIMATE,
    /** The mean and its mean squared error (MSE) at {@link Workload#TEST_POINTS} points. */
    PREDICT,
    /** {@link #ESTIMATE} as the first thing that a JVM does, with the loading of the backend. */
    COLD;

    /** The name of the JMH method, and of the operation in results. */
    public String label() {
        return Fields.nameOf(this);
    }

    /** The power of m that the work grows with. */
    int power() {
        return this == PREDICT ? 2 : 3;
    }

    /** The leading term of the flop count for one design; NaN where it depends on the optimiser's path. */
    double flops(int m) {
        return switch (this) {
            case CHOLESKY, FIT -> Math.pow(m, 3) / 3;
            case PREDICT -> (double) Workload.TEST_POINTS * m * m;
            case ESTIMATE, COLD -> Double.NaN;
        };
    }
}
