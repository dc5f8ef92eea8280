package org.stokrig.internal.reports;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.storage.Fields;

/** The answer of a benchmark run, in sentences. */
final class BenchAdvice {
    private static final String WARM = "In a program that keeps running:";
    private static final String COLD = "For one command in a new JVM, which is what --backend auto follows:";
    private static final String NONE = "No backend can be recommended";

    private BenchAdvice() {}

    static Section of(JsonNode results) {
        List<String> lines = new ArrayList<>();
        for (Block block : blocks(results)) {
            if (block instanceof Block.Bullets ranges) {
                ranges.items().forEach(range -> lines.add("  " + range));
            } else if (block instanceof Block.Paragraph sentence) {
                lines.add(sentence.text());
            }
        }
        if (mainRanges(results).isEmpty()) {
            lines.add(0, NONE + ".");
        }
        return Section.text("Recommendation", lines);
    }

    /** Every range with its ties and its lead, and the backends that are ruled out. */
    static List<Block> blocks(JsonNode results) {
        List<Block> blocks = new ArrayList<>();
        add(blocks, WARM, results.path("recommendations"));
        add(blocks, COLD, results.path("coldRecommendations"));
        for (JsonNode backend : results.path("backends")) {
            if (!backend.path("accurate").asBoolean()) {
                blocks.add(new Block.Paragraph(
                        "Never recommended: " + backend.path("name").asText() + ". "
                                + backend.path("reason").asText()));
            }
        }
        return blocks;
    }

    /** One sentence, in which neighbouring ranges with the same backend are one. */
    static String headline(JsonNode results) {
        List<JsonNode> ranges = mainRanges(results);
        List<String> clauses = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < ranges.size(); i++) {
            String backend = Fields.text(ranges.get(i), "backend");
            if (i + 1 == ranges.size() || !backend.equals(Fields.text(ranges.get(i + 1), "backend"))) {
                clauses.add(backend + " for " + sizes(ranges.get(start), ranges.get(i))
                        + overallLead(ranges.subList(start, i + 1)));
                start = i + 1;
            }
        }
        return clauses.isEmpty() ? NONE : "Use " + String.join("; ", clauses);
    }

    private static List<JsonNode> mainRanges(JsonNode results) {
        return results.path(results.path("recommendations").isEmpty() ? "coldRecommendations" : "recommendations")
                .valueStream()
                .toList();
    }

    /** The lead of a range with a tie is over a third backend, so against the next it has none. */
    private static String overallLead(List<JsonNode> ranges) {
        DoubleSummaryStatistics leads = ranges.stream()
                .filter(range -> range.path("ties").isEmpty())
                .flatMap(range -> Stream.of(range.path("leastSpeedup"), range.path("mostSpeedup")))
                .filter(JsonNode::isNumber)
                .mapToDouble(JsonNode::doubleValue)
                .summaryStatistics();
        String ties = Units.list(ranges.stream()
                .flatMap(range -> Fields.texts(range, "ties").stream())
                .distinct()
                .toList());
        if (leads.getCount() == 0) {
            return ties.isEmpty() ? "" : " (a tie with " + ties + ")";
        }
        return " (" + Units.span(Units.number(leads.getMin(), 2), Units.number(leads.getMax(), 2))
                + " times as fast as the next" + (ties.isEmpty() ? ")" : ", or in a tie with " + ties + ")");
    }

    private static void add(List<Block> blocks, String heading, JsonNode ranges) {
        if (!ranges.isEmpty()) {
            blocks.add(new Block.Paragraph(heading));
            blocks.add(new Block.Bullets(ranges.valueStream()
                    .map(range -> sizes(range, range) + ": use " + Fields.text(range, "backend") + lead(range))
                    .toList()));
        }
    }

    private static String sizes(JsonNode first, JsonNode last) {
        long from = Fields.whole(first, "fromM");
        if (!last.hasNonNull("toM")) {
            return from == 1 ? "any m" : "m from " + from;
        }
        return (from == 1 ? "m up to " : "m from " + from + " to ") + Fields.whole(last, "toM");
    }

    private static String lead(JsonNode range) {
        List<String> ties = Fields.texts(range, "ties");
        String tie = ties.isEmpty() ? "" : " (a tie with " + Units.list(ties) + ")";
        String least = Units.number(range.path("leastSpeedup").asDouble(Double.NaN));
        String most = Units.number(range.path("mostSpeedup").asDouble(Double.NaN));
        if (least.isEmpty()) {
            return tie;
        }
        return tie + ", " + Units.span(least, most) + " times as fast as " + (ties.isEmpty() ? "the next" : "any other")
                + ", judged by " + Units.list(Fields.texts(range, "basis"));
    }
}
