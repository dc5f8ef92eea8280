package org.stokrig.internal.results;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.stokrig.internal.storage.Fields;

/**
 * A curve behind a check.
 *
 * @param standardErrors one for each y, or none if the values are exact
 */
public record Series(
        String name, String xLabel, String yLabel, List<Double> x, List<Double> y, List<Double> standardErrors) {
    public Series {
        Fields.check(
                y.size() == x.size() && (standardErrors.isEmpty() || standardErrors.size() == x.size()),
                "the lists of the series '" + name + "' differ in length");
    }

    public static Series exact(String name, String xLabel, String yLabel, double[] x, double[] y) {
        return new Series(name, xLabel, yLabel, boxed(x), boxed(y), List.of());
    }

    /** Exact values at each number of points. */
    public static Series overSizes(String name, String yLabel, int[] sizes, IntToDoubleFunction atSize) {
        return exact(
                name,
                "m",
                yLabel,
                Arrays.stream(sizes).asDoubleStream().toArray(),
                Arrays.stream(sizes).mapToDouble(atSize).toArray());
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
