package org.stokrig.internal.covariance;

import org.stokrig.internal.backends.LaneMath;
import org.stokrig.internal.numeric.Rows;

/**
 * Several small sets of points, laid out for {@link LaneMath}.
 *
 * @param x a vector of {@code order} entries for each covariate in turn
 */
@SuppressWarnings("ArrayRecordComponent")
public record PointBatch(double[] x, int dimension, int order) {
    /** Where a covariate's vector starts. */
    public int start(int covariate) {
        return covariate * order * LaneMath.BATCH;
    }

    /** One of the sets, as {@link org.stokrig.internal.numeric.Coordinates}. */
    double[][] set(int lane) {
        double[][] points = new double[dimension][order];
        for (int j = 0; j < dimension; j++) {
            Rows.copy(x, start(j) + lane, LaneMath.BATCH, points[j], 0, 1, order, 1);
        }
        return points;
    }
}
