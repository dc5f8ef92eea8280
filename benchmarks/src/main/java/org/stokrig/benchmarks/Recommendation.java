package org.stokrig.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import org.stokrig.io.internal.Fields;
import org.stokrig.io.internal.Json;

/**
 * The backend to use for a range of m.
 *
 * @param toM the last m of the range, or {@link #UNBOUNDED}
 * @param ties other backends whose times lie within the noise of this one's
 * @param basis the benchmark that decided
 * @param leastSpeedup with {@code mostSpeedup}, the time of the best backend outside the tie over this one's, across
 *     the range's measured sizes; NaN if there is no such backend
 */
public record Recommendation(
        int fromM, int toM, String backend, List<String> ties, String basis, double leastSpeedup, double mostSpeedup) {
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    static Recommendation fromJson(JsonNode json) {
        return new Recommendation(
                (int) Fields.whole(json, "fromM"),
                json.hasNonNull("toM") ? (int) Fields.whole(json, "toM") : UNBOUNDED,
                Fields.text(json, "backend"),
                Fields.texts(json, "ties"),
                Fields.text(json, "basis"),
                Objects.requireNonNullElse(Fields.numberOrNull(json, "leastSpeedup"), Double.NaN),
                Objects.requireNonNullElse(Fields.numberOrNull(json, "mostSpeedup"), Double.NaN));
    }

    ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("fromM", fromM)
                .put("toM", toM == UNBOUNDED ? null : toM)
                .put("backend", backend);
        json.set("ties", Json.array(ties));
        return json.put("basis", basis).put("leastSpeedup", leastSpeedup).put("mostSpeedup", mostSpeedup);
    }
}
