package org.stokrig.internal.reports;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.reports.chart.Pen;
import org.stokrig.internal.reports.chart.Point;
import org.stokrig.internal.reports.chart.Trace.Kind;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.reports.page.Page.Tone;
import org.stokrig.internal.storage.Fields;

/** What a report says of solvers.json: where each fast solver overtakes the dense one. */
final class SolverPart {
    static final String FILE_NAME = "solvers.json";

    private SolverPart() {}

    static Part of(JsonNode json) {
        List<JsonNode> solvers = Fields.list(json, "solvers");
        String backend = Fields.text(json, "backend");
        List<Block> blocks = List.of(
                new Block.Heading("Where each solver overtakes dense"),
                new Block.Paragraph("A fit at given parameters, on " + backend + ". Lower is faster. Both axes are"
                        + " logarithmic, and bars are 95% intervals. Dense is not timed at the largest sizes."),
                new Block.Charts(solvers.stream().map(SolverPart::chart).toList()),
                new Block.Table(
                        List.of("solver", "m", "time", "dense", "speed-up", "allocated", "rank", "MSE left out"),
                        solvers.stream()
                                .flatMap(solver -> measurements(solver).stream().map(size -> row(solver, size)))
                                .toList()));
        List<List<String>> origin = Origin.of(FILE_NAME, json, List.of(Fields.text(json, "command")));
        origin.add(List.of("backend", backend));
        origin.add(List.of("threads", Long.toString(Fields.whole(json, "threads"))));
        Block details =
                new Block.Bullets(solvers.stream().map(SolverPart::detail).toList());
        return new Part(Tone.NEUTRAL, headline(solvers), List.of(details), blocks, origin);
    }

    private static String headline(List<JsonNode> solvers) {
        List<String> ahead = solvers.stream()
                .filter(solver -> solver.hasNonNull("overtakesDenseAt"))
                .map(solver -> Fields.text(solver, "solver") + " from m = " + Fields.whole(solver, "overtakesDenseAt"))
                .toList();
        return ahead.isEmpty() ? "No solver was seen to overtake dense" : "Faster than dense: " + Units.list(ahead);
    }

    private static String detail(JsonNode solver) {
        Optional<JsonNode> largest =
                measurements(solver).stream().filter(size -> size.has("dense")).reduce((smaller, larger) -> larger);
        return title(solver) + ": "
                + largest.map(size -> Units.number(Fields.number(size, "speedup")) + " times as fast as dense at m = "
                                + Fields.whole(size, "m")
                                + (solver.path("fasterAtEverySize").asBoolean()
                                        ? ", and ahead at every size timed"
                                        : ""))
                        .orElse("not timed beside dense");
    }

    static Chart chart(JsonNode solver) {
        String name = Fields.text(solver, "solver");
        List<Point> own = new ArrayList<>();
        List<Point> dense = new ArrayList<>();
        for (JsonNode size : measurements(solver)) {
            own.add(point(size, size));
            if (size.has("dense")) {
                dense.add(point(size, size.get("dense")));
            }
        }
        // A solver that was never behind has no crossover to mark.
        double crossover = solver.path("fasterAtEverySize").asBoolean()
                ? Double.NaN
                : solver.path("overtakesDenseAt").asDouble(Double.NaN);
        return new Chart(
                name,
                title(solver),
                BenchCharts.POINTS,
                BenchCharts.TIME,
                List.of(
                        Kind.LINE.of("dense", Pen.INK.withMarker(1), dense),
                        Kind.LINE.of(name, Pen.MEASURED, own),
                        Kind.RINGS.of("crossover", Pen.INK, List.of(BenchCharts.onLine(own, crossover)))));
    }

    private static Point point(JsonNode size, JsonNode timing) {
        return Point.of(Fields.number(size, "m"), Fields.number(timing, "seconds"), number(timing.path("margin")));
    }

    private static List<String> row(JsonNode solver, JsonNode size) {
        return List.of(
                Fields.text(solver, "solver"),
                Units.count(Fields.whole(size, "m")),
                Units.duration(number(size.path("seconds"))),
                Units.duration(number(size.at("/dense/seconds"))),
                Units.number(number(size.path("speedup"))),
                Units.bytes(number(size.path("allocatedBytes"))),
                size.path("rank").asText(""),
                Units.share(number(size.path("approximationError"))));
    }

    private static String title(JsonNode solver) {
        return Fields.text(solver, "solver") + " (" + Fields.text(solver, "kernel") + ", d = "
                + Fields.whole(solver, "d") + ")";
    }

    private static List<JsonNode> measurements(JsonNode solver) {
        return Fields.list(solver, "measurements").stream()
                .sorted(Comparator.comparingLong(size -> Fields.whole(size, "m")))
                .toList();
    }

    private static double number(JsonNode value) {
        return value.asDouble(Double.NaN);
    }
}
