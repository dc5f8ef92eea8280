package org.stokrig.reports;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.stokrig.io.internal.Fields;

/** The answer of a benchmark run, in sentences. */
final class BenchAdvice {
    private BenchAdvice() {}

    static Section of(JsonNode results) {
        List<String> lines = new ArrayList<>();
        add(lines, "In a program that keeps running:", results.path("recommendations"));
        add(
                lines,
                "For one command in a new JVM, which is what --backend auto follows:",
                results.path("coldRecommendations"));
        if (lines.isEmpty()) {
            lines.add("No backend can be recommended.");
        }
        for (JsonNode backend : results.path("backends")) {
            if (!backend.path("accurate").asBoolean()) {
                lines.add("Never recommended: " + backend.path("name").asText() + ". "
                        + backend.path("reason").asText());
            }
        }
        return Section.text("Recommendation", lines);
    }

    private static void add(List<String> lines, String heading, JsonNode ranges) {
        if (!ranges.isEmpty()) {
            lines.add(heading);
            ranges.forEach(range -> lines.add(
                    "  " + sizes(range) + ": use " + range.path("backend").asText() + lead(range)));
        }
    }

    private static String sizes(JsonNode range) {
        int from = range.path("fromM").asInt();
        if (!range.hasNonNull("toM")) {
            return from == 1 ? "any m" : "m from " + from;
        }
        return (from == 1 ? "m up to " : "m from " + from + " to ")
                + range.path("toM").asInt();
    }

    private static String lead(JsonNode range) {
        List<String> ties = Fields.texts(range, "ties");
        String tie = ties.isEmpty() ? "" : " (a tie with " + String.join(" and ", ties) + ")";
        String least = Units.number(range.path("leastSpeedup").asDouble(Double.NaN));
        String most = Units.number(range.path("mostSpeedup").asDouble(Double.NaN));
        if (least.isEmpty()) {
            return tie;
        }
        return tie + ", " + (least.equals(most) ? least : least + " to " + most) + " times as fast as the next in "
                + String.join(" and ", Fields.texts(range, "basis"));
    }
}
