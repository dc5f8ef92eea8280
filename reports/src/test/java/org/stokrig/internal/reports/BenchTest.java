package org.stokrig.internal.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.reports.chart.Point;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.internal.storage.Json;
import org.stokrig.internal.verification.Machine;

class BenchTest {
    @Test
    void theAdviceNamesRangesTiesAndLeads() {
        ObjectNode results = Json.object();
        ArrayNode ranges = results.putArray("recommendations");
        ranges.addObject()
                .put("fromM", 1)
                .put("toM", 160)
                .put("backend", "ejml")
                .putArray("ties")
                .add("jblas");
        ObjectNode tied = ranges.addObject().put("fromM", 161).put("toM", 500).put("backend", "simd");
        tied.put("leastSpeedup", 9.25).put("mostSpeedup", 9.25).putArray("ties").add("openblas");
        tied.putArray("basis").add("fit");
        ObjectNode large = ranges.addObject().put("fromM", 501).put("backend", "simd");
        large.put("leastSpeedup", 1.5).put("mostSpeedup", 2.254).putArray("ties");
        large.putArray("basis").add("estimate");
        assertThat(BenchSections.advice(results).lines())
                .containsExactly(
                        "In a program that keeps running:",
                        "  m up to 160: use ejml (a tie with jblas)",
                        "  m from 161 to 500: use simd (a tie with openblas), 9.25 times as fast as any other, judged by fit",
                        "  m from 501: use simd, 1.50 to 2.25 times as fast as the next, judged by estimate");
        assertThat(BenchAdvice.headline(results))
                .isEqualTo("Use ejml for m up to 160 (a tie with jblas);"
                        + " simd for m from 161 (1.5 to 2.3 times as fast as the next, or in a tie with openblas)");
    }

    @Test
    void theTimesHaveTheirIntervalsAndAGuideOfSlopeThree() {
        Chart chart = new BenchCharts(Bench.of(Samples.bench("ejml", "simd", 1))).time("cholesky");
        Point largest = points(chart, "simd").get(1);
        assertThat(new double[] {largest.x(), largest.low(), largest.y(), largest.high()})
                .containsExactly(new double[] {1000, 0.45, 0.5, 0.55}, within(1e-12));
        List<Point> guide = points(chart, "m³");
        assertThat(Math.log(guide.get(1).y() / guide.get(0).y())
                        / Math.log(guide.get(1).x() / guide.get(0).x()))
                .isCloseTo(3, within(1e-12));
    }

    @Test
    void thePeakAndTheCrossoversAreMarkedOnlyIfMeasured() {
        ObjectNode json = Samples.bench("ejml", "simd", 1);
        assertThat(points(new BenchCharts(Bench.of(json)).rate("cholesky"), "peak"))
                .isEmpty();
        json.put("peakGflops", 50)
                .putArray("crossovers")
                .addObject()
                .put("method", "cholesky")
                .put("backend", "simd")
                .put("overtakes", "ejml")
                .put("m", Math.sqrt(1e5));
        BenchCharts charts = new BenchCharts(Bench.of(json));
        assertThat(points(charts.rate("cholesky"), "peak")).extracting(Point::y).containsExactly(50.0, 50.0);
        assertThat(points(charts.speedUp("cholesky"), "crossover").get(0).y()).isCloseTo(1, within(1e-12));
    }

    @Test
    void aSolversCrossoverIsNamedAndMarked() {
        ObjectNode json = FileFormat.SOLVERS.newDocument().put("command", "stokrig bench --solvers");
        json.put("backend", "simd")
                .put("threads", 2)
                .set("machine", Machine.current().toJson());
        ObjectNode solver = json.putArray("solvers")
                .addObject()
                .put("solver", "state-space")
                .put("kernel", "exp");
        ArrayNode sizes = solver.put("d", 1).put("overtakesDenseAt", 100).putArray("measurements");
        sizes.addObject()
                .put("m", 10)
                .put("seconds", 0.1)
                .put("speedup", 0.01)
                .putObject("dense")
                .put("seconds", 1e-3);
        sizes.addObject()
                .put("m", 1000)
                .put("seconds", 10)
                .put("speedup", 100)
                .putObject("dense")
                .put("seconds", 1e3);
        sizes.addObject().put("m", 100_000).put("seconds", 1e3);
        assertThat(SolverPart.of(json).headline()).isEqualTo("Faster than dense: state-space from m = 100");
        assertThat(SolverPart.of(json).summary().toString()).contains("100 times as fast as dense at m = 1000");
        assertThat(points(SolverPart.chart(solver), "dense")).hasSize(2);
        assertThat(points(SolverPart.chart(solver), "crossover").get(0).y()).isCloseTo(1, within(1e-12));
        solver.putNull("overtakesDenseAt");
        assertThat(SolverPart.of(json).headline()).startsWith("No solver");
        assertThat(points(SolverPart.chart(solver), "crossover")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.0009996, 1.00 ms", "0.99949, 999 ms", "2, 2.00 s", "1.234e-5, 12.3 µs", "1234, 1230 s", "NaN, ''"})
    void aTimeHasThreeDigitsAndAUnit(double seconds, String text) {
        assertThat(Units.duration(seconds)).isEqualTo(text);
    }

    static List<Point> points(Chart chart, String name) {
        return chart.traces().stream()
                .filter(trace -> trace.name().equals(name))
                .flatMap(trace -> trace.points().stream())
                .toList();
    }
}
