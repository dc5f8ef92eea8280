package org.stokrig.reports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.io.internal.Json;

class HtmlReportTest {
    @Test
    void usersTextStaysText(@TempDir Path folder) throws IOException {
        ObjectNode results = Json.object().put("command", "stokrig bench --data <script>.csv");
        results.putArray("backends").addObject().put("name", "<b>mine</b>").put("reason", "a & b");
        assertThat(Files.readString(HtmlReport.write(results, folder)))
                .contains("&lt;script&gt;.csv", "Never recommended: &lt;b&gt;mine&lt;/b&gt;. a &amp; b")
                .doesNotContain("<script>", "<b>");
    }

    @Test
    void theAdviceNamesRangesTiesAndLeads() {
        ObjectNode results = Json.object();
        ArrayNode ranges = results.putArray("recommendations");
        ranges.addObject()
                .put("fromM", 1)
                .put("toM", 160)
                .put("backend", "ejml")
                .set("ties", Json.array(List.of("jblas")));
        ObjectNode large = ranges.addObject().put("fromM", 161).put("backend", "simd");
        large.put("leastSpeedup", 1.5).put("mostSpeedup", 2.254).set("ties", Json.array());
        large.set("basis", Json.array(List.of("estimate")));
        assertThat(BenchSections.advice(results).lines())
                .containsExactly(
                        "In a program that keeps running:",
                        "  m up to 160: use ejml (a tie with jblas)",
                        "  m from 161: use simd, 1.5 to 2.25 times as fast as the next in estimate");
    }
}
