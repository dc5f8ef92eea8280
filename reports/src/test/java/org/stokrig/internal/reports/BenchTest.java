package org.stokrig.internal.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.reports.chart.Point;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.BackendResults.Crossover;
import org.stokrig.internal.results.BackendResults.FullRun;
import org.stokrig.internal.results.Machine;
import org.stokrig.internal.results.Recommendation;
import org.stokrig.internal.results.SolverResults;
import org.stokrig.internal.results.SolverResults.AgainstDense;
import org.stokrig.internal.results.SolverResults.AtSize;
import org.stokrig.internal.results.SolverResults.Cost;
import org.stokrig.internal.results.SolverResults.SolverCurve;
import org.stokrig.internal.results.Units;

class BenchTest {
    @Test
    void aFileOfVersionOneNamesRangesTiesAndLeads() {
        List<Recommendation> ranges = List.of(
                new Recommendation(1, 160, "ejml", List.of("jblas"), List.of("fit"), Double.NaN, Double.NaN),
                new Recommendation(161, 500, "simd", List.of("openblas"), List.of("fit"), 9.25, 9.25),
                new Recommendation(501, null, "simd", List.of(), List.of("estimate"), 1.5, 2.254));
        BackendResults results = Samples.bench("ejml", "simd", 1, "made up", ranges, Optional.empty());
        assertThat(BenchSections.answer(results).lines())
                .startsWith(
                        "In a program that keeps running:",
                        "  m up to 160: use ejml. It ties with jblas.",
                        "  m from 161 to 500: use simd. It ties with openblas."
                                + " In the fit benchmark it is 9.25 times as fast as the next outside that tie.",
                        "  m from 501: use simd. In the estimate benchmark it is 1.50 to 2.25 times as fast as the next.");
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
        BackendResults plain = Samples.bench("ejml", "simd", 1);
        assertThat(points(new BenchCharts(Bench.of(plain)).rate("cholesky"), "peak"))
                .isEmpty();
        FullRun full = new FullRun(List.of(new Crossover("cholesky", "simd", "ejml", 316)), 60, 1, List.of());
        BenchCharts charts =
                new BenchCharts(Bench.of(Samples.bench("ejml", "simd", 1, "made up", List.of(), Optional.of(full))));
        assertThat(points(charts.rate("cholesky"), "peak")).extracting(Point::y).containsExactly(50.0, 50.0);
        // The speed-up grows from 1/2 at m = 100 by a factor of 4 for each factor of 10.
        assertThat(points(charts.speedUp("cholesky"), "crossover").get(0).y())
                .isCloseTo(Math.pow(4, Math.log10(3.16)) / 2, within(1e-12));
    }

    @Test
    void aSolversCrossoverIsNamedAndMarked() {
        SolverCurve solver = solver(100);
        assertThat(partOn(solver).headline()).isEqualTo("Faster than dense: state-space from m = 100");
        assertThat(partOn(solver).summary().toString()).contains("100 times as fast as dense at m = 1000");
        assertThat(points(SolverPart.chart(solver), "dense")).hasSize(2);
        assertThat(points(SolverPart.chart(solver), "crossover").get(0).y()).isCloseTo(1, within(1e-12));
        solver = solver(null);
        assertThat(partOn(solver).headline()).startsWith("No solver");
        assertThat(points(SolverPart.chart(solver), "crossover")).isEmpty();
    }

    private static SolverCurve solver(Integer overtakesAt) {
        return new SolverCurve(
                "state-space",
                "exp",
                1,
                overtakesAt,
                false,
                List.of(
                        new AtSize(10, cost(0.1), Optional.empty(), Optional.of(new AgainstDense(0.01, cost(1e-3)))),
                        new AtSize(1000, cost(10), Optional.empty(), Optional.of(new AgainstDense(100, cost(1e3)))),
                        new AtSize(100_000, cost(1e3), Optional.empty(), Optional.empty())));
    }

    private static Cost cost(double seconds) {
        return new Cost(seconds, Double.NaN, Double.NaN);
    }

    private static Part partOn(SolverCurve solver) {
        return SolverPart.of(new SolverResults(
                "stokrig bench --solvers", "simd", 2, Machine.current(), Optional.empty(), List.of(solver)));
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
