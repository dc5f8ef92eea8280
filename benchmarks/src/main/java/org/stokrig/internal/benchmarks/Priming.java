package org.stokrig.internal.benchmarks;

import java.util.Objects;
import java.util.function.Supplier;
import org.stokrig.linalg.Backend;

/**
 * Runs an operation a fixed number of times on a few points, before JMH's own warm-up. The JIT compiler counts calls,
 * so that gets the code compiled far sooner than the full size would, and alike on a fast machine and a slow one.
 */
final class Priming {
    private static final int FEW_POINTS = 60;

    /** Enough to reach the threaded and blocked code of a factorisation. */
    private static final int BLOCKED_POINTS = 400;

    private static final int CALLS = 30;

    /** Each search for parameters is hundreds of calls. */
    private static final int SEARCHES = 10;

    private Priming() {}

    static void run(Workload workload, Operation operation, Backend backend) {
        boolean searches = operation == Operation.ESTIMATE || operation.isDefaultFit();
        int points = searches || operation == Operation.PREDICT ? FEW_POINTS : BLOCKED_POINTS;
        Supplier<Object> job = workload.limitedTo(points).prepare(operation, backend);
        for (int call = 0; call < (searches ? SEARCHES : CALLS); call++) {
            Objects.requireNonNull(job.get());
        }
    }
}
