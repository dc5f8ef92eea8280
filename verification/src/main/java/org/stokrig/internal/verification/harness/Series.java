package org.stokrig.internal.verification.harness;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.stokrig.internal.storage.Json;

/**
 * A curve behind a check.
 *
 * @param standardErrors one for each y, or none if the values are exact
 */
public record Series(
        String name, String xLabel, String yLabel, List<Double> x, List<Double> y, List<Double> standardErrors) {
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

    /** Means over repeats at each number of points. */
    public static Series overSizes(String name, String yLabel, int[] sizes, List<Measurement> y) {
        return new Series(
                name,
                "m",
                yLabel,
                boxed(Arrays.stream(sizes).asDoubleStream().toArray()),
                y.stream().map(Measurement::value).toList(),
                y.stream().map(Measurement::standardError).toList());
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object().put("name", name).put("xLabel", xLabel).put("yLabel", yLabel);
        x.forEach(json.putArray("x")::add);
        y.forEach(json.putArray("y")::add);
        standardErrors.forEach(json.putArray("standardErrors")::add);
        return json;
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
