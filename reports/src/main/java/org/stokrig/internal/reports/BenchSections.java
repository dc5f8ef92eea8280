package org.stokrig.internal.reports;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.stokrig.internal.reports.page.Block;

/** The contents of backends.json, as sections for a terminal or a page. What a run did not measure gets no section. */
public final class BenchSections {
    private BenchSections() {}

    /** The answer: which backend to use for which sizes. */
    public static Section advice(JsonNode results) {
        return BenchAdvice.of(results);
    }

    /** The evidence. */
    public static List<Section> details(JsonNode results) {
        Stream<Section> tables = Stream.of(
                times(results),
                exponents(results),
                scaling(results),
                crossovers(results),
                capacity(results),
                baseline(results));
        return Stream.concat(
                        Stream.of(setting(results)),
                        tables.filter(section -> !section.rows().isEmpty()))
                .map(Section::forTerminal)
                .toList();
    }

    private static Section setting(JsonNode results) {
        JsonNode machine = results.path("machine");
        List<String> lines = new ArrayList<>(List.of(
                machine.path("cpu").asText() + ", " + machine.path("processors").asInt() + " processors, "
                        + machine.path("vectorBits").asInt() + "-bit vectors, "
                        + machine.path("os").asText() + ", "
                        + machine.path("jvm").asText(),
                results.path("command").asText() + ": "
                        + results.path("workload").asText() + ", threads: "
                        + results.path("threads").asInt()));
        if (results.hasNonNull("openblasCoretype")) {
            lines.add("OPENBLAS_CORETYPE pins OpenBLAS to its "
                    + results.path("openblasCoretype").asText() + " kernel, which may not be its fastest.");
        }
        if (results.hasNonNull("peakGflops")) {
            lines.add("Measured FMA peak: " + Units.number(number(results, "peakGflops")) + " GFLOP/s.");
        }
        return new Section(
                "Machine and backends",
                lines,
                List.of("backend", "library", "accuracy checks"),
                rows(
                        results.path("backends"),
                        backend -> List.of(
                                backend.path("name").asText(),
                                backend.path("description").asText("did not load"),
                                backend.path("checks").asInt()
                                        - backend.path("failedChecks").asInt() + " of "
                                        + backend.path("checks").asInt() + " passed")));
    }

    static Section times(JsonNode results) {
        boolean full = results.has("capacity");
        List<String> header =
                List.of("method", "m", "backend", "time", "95% interval", "GFLOP/s", "rank", "of peak", "allocated");
        int columns = full ? header.size() : header.size() - 2;
        List<List<String>> rows = results.path("measurements")
                .valueStream()
                .filter(row -> row.path("threads").equals(results.path("threads")))
                .map(row -> List.of(
                                row.path("method").asText(),
                                row.path("m").asText(),
                                row.path("backend").asText(),
                                Units.duration(number(row, "seconds")),
                                Double.isNaN(number(row, "margin"))
                                        ? "one sample"
                                        : "± " + Units.duration(number(row, "margin")),
                                Units.number(number(row, "gflops")),
                                row.path("rank").asText(""),
                                Units.percent(number(row, "shareOfPeak")),
                                Units.bytes(number(row, "allocatedBytes")))
                        .subList(0, columns))
                .toList();
        return Section.table(
                "Times",
                "For one operation. A tie is a difference within the noise.",
                header.subList(0, columns),
                rows);
    }

    static Section exponents(JsonNode results) {
        return Section.table(
                "Growth with m",
                "The slope of log time on log m. It tends to 3, or 2 for predict, as the m² work and fixed costs fade.",
                List.of("method", "backend", "exponent", "m"),
                rows(
                        results.path("exponents"),
                        row -> List.of(
                                row.path("method").asText(),
                                row.path("backend").asText(),
                                Units.number(number(row, "exponent")),
                                row.path("fromM").asText() + " to "
                                        + row.path("toM").asText())));
    }

    static Section scaling(JsonNode results) {
        List<List<String>> rows = new ArrayList<>();
        for (JsonNode single : results.path("measurements")) {
            for (JsonNode row : results.path("measurements")) {
                boolean same = Stream.of("method", "backend", "m")
                        .allMatch(field -> row.path(field).equals(single.path(field)));
                if (same
                        && single.path("threads").asInt() == 1
                        && row.path("threads").asInt() > 1) {
                    rows.add(List.of(
                            row.path("method").asText(),
                            row.path("m").asText(),
                            row.path("backend").asText(),
                            Units.duration(number(single, "seconds")),
                            row.path("threads").asText(),
                            Units.number(number(single, "seconds") / number(row, "seconds"))));
                }
            }
        }
        return Section.table(
                "Thread scaling",
                "The speed-up over one thread. jBLAS chooses its own native threads.",
                List.of("method", "m", "backend", "one thread", "threads", "speed-up"),
                rows);
    }

    static Section crossovers(JsonNode results) {
        return Section.table(
                "Crossovers",
                "Where one backend goes from clearly slower than another to clearly faster, interpolated in m.",
                List.of("method", "backend", "overtakes", "near m"),
                rows(
                        results.path("crossovers"),
                        row -> Stream.of("method", "backend", "overtakes", "m")
                                .map(field -> row.path(field).asText())
                                .toList()));
    }

    static Section capacity(JsonNode results) {
        return Section.table(
                "Memory and the largest fit",
                "The whole process's peak in one estimate, and its growth. The largest m is extrapolated.",
                List.of(
                        "backend",
                        "m",
                        "peak",
                        "bytes / m²",
                        "largest m in "
                                + Units.roundTime(results.path("limitSeconds").asDouble()),
                        "largest m in " + Units.bytes(number(results, "availableBytes"))),
                rows(
                        results.path("capacity"),
                        row -> List.of(
                                row.path("backend").asText(),
                                row.path("m").asText(),
                                Units.bytes(number(row, "peakBytes")),
                                Units.number(number(row, "bytesPerEntry")),
                                row.path("largestInTime").asText(),
                                row.path("largestInMemory").asText())));
    }

    static Section baseline(JsonNode results) {
        JsonNode baseline = results.path("baseline");
        return Section.table(
                "Against the baseline",
                baseline.path("slower").asInt() + " slower by more than " + Units.percent(number(baseline, "threshold"))
                        + " and the noise. The ratio is of the fastest samples, now over then.",
                List.of("method", "m", "backend", "threads", "ratio", "verdict"),
                rows(
                        baseline.path("comparisons"),
                        row -> List.of(
                                row.path("method").asText(),
                                row.path("m").asText(),
                                row.path("backend").asText(),
                                row.path("threads").asText(),
                                Units.number(number(row, "ratio")),
                                row.path("slower").asBoolean() ? Block.Table.SLOWER : "ok")));
    }

    private static List<List<String>> rows(JsonNode list, Function<JsonNode, List<String>> row) {
        return list.valueStream().map(row).toList();
    }

    private static double number(JsonNode parent, String field) {
        return parent.path(field).asDouble(Double.NaN);
    }
}
