package org.stokrig.internal.benchmarks;

import java.util.stream.Stream;
import org.stokrig.internal.failure.BadInputException;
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
    /** The fit that {@code stokrig fit} makes with no option. */
    DEFAULT,
    /** {@link #DEFAULT} in a JVM that has no flag for the Vector API. */
    FLAGLESS,
    /** {@link #DEFAULT} as the first thing that a JVM does, with the loading of the backend. */
    COLD;

    /** The name in results and on the command line. */
    public String label() {
        return Fields.nameOf(this);
    }

    @Override
    public String toString() {
        return label();
    }

    /** The name of the JMH method, which cannot be a keyword of Java. */
    String method() {
        return this == DEFAULT ? "defaultFit" : label();
    }

    /** The operation of the JMH method with this full name. */
    static Operation ofBenchmark(String name) {
        return Stream.of(values())
                .filter(operation -> name.endsWith("." + operation.method()))
                .findFirst()
                .orElseThrow(() -> new BadInputException("there is no benchmark " + name));
    }

    /** A default fit searches on subsamples, so its time follows no one power of m. */
    boolean isDefaultFit() {
        return this == DEFAULT || this == FLAGLESS || this == COLD;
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
            case ESTIMATE, DEFAULT, FLAGLESS, COLD -> Double.NaN;
        };
    }
}
