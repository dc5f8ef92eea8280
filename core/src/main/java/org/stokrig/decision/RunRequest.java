package org.stokrig.decision;

import java.util.List;
import org.stokrig.internal.numeric.Coordinates;

/**
 * Some runs to make of one design at one point.
 *
 * @param point the covariates
 * @param seed that of the first run; the others count up from it
 */
public record RunRequest(String design, List<Double> point, int replications, long seed) {
    /** Checks that the covariates are finite, and that there is at least one run. */
    public RunRequest {
        point.forEach(value -> Coordinates.requireOrdinary("a covariate", value));
        // Adding zero turns −0.0 into 0.0, as Observations does.
        point = point.stream().map(value -> value + 0.0).toList();
        Require.atLeast(1, replications, "the number of replications");
    }

    /** The covariates, as a new array. */
    public double[] x() {
        return point.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
