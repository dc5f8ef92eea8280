package org.stokrig.decision;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.stokrig.model.Observations;

/** A box in the covariates' space. */
@SuppressWarnings("ArrayRecordComponent")
record DataRange(double[] lower, double[] upper) {
    /** The least box that holds these points. */
    static DataRange of(double[][] points) {
        return Arrays.stream(points)
                .map(point -> new DataRange(point, point))
                .reduce(DataRange::union)
                .orElseThrow();
    }

    static DataRange of(Observations runs) {
        return of(IntStream.range(0, runs.size()).mapToObj(runs::point).toArray(double[][]::new));
    }

    DataRange union(DataRange other) {
        return new DataRange(combine(lower, other.lower, Math::min), combine(upper, other.upper, Math::max));
    }

    DataRange intersection(DataRange other) {
        return new DataRange(combine(lower, other.lower, Math::max), combine(upper, other.upper, Math::min));
    }

    boolean contains(double[] x) {
        for (int j = 0; j < x.length; j++) {
            if (x[j] < lower[j] || x[j] > upper[j]) {
                return false;
            }
        }
        return true;
    }

    private static double[] combine(double[] a, double[] b, DoubleBinaryOperator operator) {
        double[] combined = new double[a.length];
        Arrays.setAll(combined, j -> operator.applyAsDouble(a[j], b[j]));
        return combined;
    }
}
