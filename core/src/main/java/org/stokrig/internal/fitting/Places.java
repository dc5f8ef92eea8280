package org.stokrig.internal.fitting;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.warning.Digits;
import org.stokrig.model.Observations;

/** Points and values as a warning names them. */
final class Places {
    private Places() {}

    static String of(Observations runs, double[] point) {
        String text = IntStream.range(0, point.length)
                .mapToObj(j -> runs.covariates().get(j) + " = " + Digits.six(point[j]))
                .collect(Collectors.joining(", "));
        return point.length == 1 ? text : "(" + text + ")";
    }

    /**
     * The squared distances from a point to each of {@code x}, with each covariate measured by its range in
     * {@code scale}.
     */
    static double[] squaredDistances(double[][] x, double[] point, double[][] scale) {
        double[] distances = new double[x[0].length];
        for (int j = 0; j < x.length; j++) {
            double range = Coordinates.range(scale[j]);
            for (int i = 0; i < distances.length && range > 0; i++) {
                distances[i] += Math.pow((x[j][i] - point[j]) / range, 2);
            }
        }
        return distances;
    }
}
