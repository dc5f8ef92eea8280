package org.stokrig.internal.io.table;

import java.util.List;

/**
 * A point at which every run of a design failed, so that no model has data there.
 *
 * @param point its covariates, in the order of the table's
 * @param runs how many failed
 */
public record LostPoint(List<Double> point, long runs) {
    /** The point as an array. */
    public double[] coordinates() {
        return point.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
