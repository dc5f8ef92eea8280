package org.stokrig.internal.sampling;

import java.util.List;

/**
 * Some runs of one design at one point.
 *
 * @param design its index
 * @param earlier how many runs of the design at this point come before these
 */
public record Runs(int design, List<Double> point, int count, long earlier) {
    public double[] x() {
        return point.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
