package org.stokrig.internal.verification.studies;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.storage.Fields;

/**
 * One macro replication of one row.
 *
 * @param values every measure, or none after a failure
 * @param failure why there are no models
 */
public record Score(
        Row row, Map<Measure, Double> values, @Nullable String failure) implements Serializable {
    /** The library refuses data that it cannot fit with an illegal argument. Anything else stops the study. */
    static Score attempt(Row row, Supplier<Map<Measure, Double>> measuring) {
        try {
            Map<Measure, Double> values = measuring.get();
            return values.values().stream().allMatch(Double::isFinite)
                    ? new Score(row, values, null)
                    : new Score(row, Map.of(), "a prediction is not a finite number");
        } catch (IllegalArgumentException e) {
            return new Score(row, Map.of(), String.valueOf(e.getMessage()));
        }
    }

    static Score fromJson(JsonNode json) {
        String failure = Fields.textOrNull(json, "failure");
        Map<Measure, Double> values = new EnumMap<>(Measure.class);
        if (failure == null) {
            for (Measure measure : Measure.values()) {
                values.put(measure, Fields.number(json, measure.toString()));
            }
        }
        return new Score(Row.fromJson(json), values, failure);
    }

    ObjectNode toJson() {
        ObjectNode json = row.toJson();
        values.forEach((measure, value) -> json.put(measure.toString(), value));
        return failure == null ? json : json.put("failure", failure);
    }
}
