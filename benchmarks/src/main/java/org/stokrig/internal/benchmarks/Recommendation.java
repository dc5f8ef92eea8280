package org.stokrig.internal.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;

/**
 * The backend to use for a range of m.
 *
 * @param toM the last m of the range, or {@link #UNBOUNDED}
 * @param ties other backends whose times lie within the noise of this one's
 * @param basis the benchmarks that decided
 * @param leastSpeedup with {@code mostSpeedup}, the time of the best backend outside the tie over this one's, across
 *     the range's measured sizes; NaN if there is no such backend
 */
public record Recommendation(
        int fromM,
        int toM,
        String backend,
        List<String> ties,
        List<String> basis,
        double leastSpeedup,
        double mostSpeedup) {
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    static Recommendation fromJson(JsonNode json) {
        return new Recommendation(
                (int) Fields.whole(json, "fromM"),
                json.hasNonNull("toM") ? (int) Fields.whole(json, "toM") : UNBOUNDED,
                Fields.text(json, "backend"),
                Fields.texts(json, "ties"),
                Fields.texts(json, "basis"),
                Objects.requireNonNullElse(Fields.numberOrNull(json, "leastSpeedup"), Double.NaN),
                Objects.requireNonNullElse(Fields.numberOrNull(json, "mostSpeedup"), Double.NaN));
    }

    /** This range and the next, which has the same advice, as one. */
    Recommendation joinedWith(Recommendation next) {
        List<String> bases =
                Stream.concat(basis.stream(), next.basis.stream()).distinct().toList();
        double[] speedups = DoubleStream.of(leastSpeedup, mostSpeedup, next.leastSpeedup, next.mostSpeedup)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return speedups.length == 0
                ? new Recommendation(fromM, next.toM, backend, ties, bases, Double.NaN, Double.NaN)
                : new Recommendation(fromM, next.toM, backend, ties, bases, speedups[0], speedups[speedups.length - 1]);
    }

    ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("fromM", fromM)
                .put("toM", toM == UNBOUNDED ? null : toM)
                .put("backend", backend);
        json.set("ties", Json.array(ties));
        json.set("basis", Json.array(basis));
        return json.put("leastSpeedup", leastSpeedup).put("mostSpeedup", mostSpeedup);
    }
}
