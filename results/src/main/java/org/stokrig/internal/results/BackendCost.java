package org.stokrig.internal.results;

import java.util.List;

/**
 * What a backend takes to start, and how fast it is once it has.
 *
 * @param starts by rising m. A larger fit has more code compiled, so it pays more
 * @param searchSeconds the warm time of the search for parameters in a default fit to 400 points in three covariates
 * @param gflops the warm rate of a large factorisation
 */
public record BackendCost(String backend, List<Start> starts, double searchSeconds, double gflops) {
    public BackendCost {
        RecordJson.require(!starts.isEmpty(), "starts", "a list of one start or more");
        RecordJson.require(searchSeconds > 0, "searchSeconds", "a positive number");
        RecordJson.require(gflops > 0, "gflops", "a positive number");
    }

    /** The time of a JVM's first default fit to m points, less the warm time of that work. */
    public record Start(int m, double seconds) {
        public Start {
            RecordJson.require(m > 0, "m", "a positive number");
            RecordJson.require(Double.isFinite(seconds), "seconds", "a number");
        }
    }
}
