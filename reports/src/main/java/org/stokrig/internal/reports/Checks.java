package org.stokrig.internal.reports;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stokrig.internal.reports.chart.Point;
import org.stokrig.internal.results.CheckResult;
import org.stokrig.internal.results.Series;
import org.stokrig.internal.results.VerificationResults;

/** The outcomes of a verification, as a report looks them up. */
record Checks(VerificationResults results) {
    /** A 95% interval is about this many standard errors on each side. */
    static final double NORMAL_975 = 1.96;

    /** A series behind a check, with 95% intervals. */
    record Curve(String name, String xLabel, String yLabel, List<Point> points) {}

    static List<Curve> curves(CheckResult check) {
        return check.series().stream().map(Checks::curve).toList();
    }

    List<CheckResult> entries() {
        return results.checks();
    }

    List<String> backends() {
        return entries().stream().map(CheckResult::backend).distinct().toList();
    }

    List<CheckResult> failures() {
        return entries().stream().filter(entry -> !entry.passed()).toList();
    }

    /** Those with a failure come first. */
    Map<String, List<CheckResult>> byGroup() {
        Map<String, List<CheckResult>> groups = new LinkedHashMap<>();
        failures().forEach(entry -> groups.putIfAbsent(entry.group(), new ArrayList<>()));
        entries()
                .forEach(entry -> groups.computeIfAbsent(entry.group(), unused -> new ArrayList<>())
                        .add(entry));
        return groups;
    }

    /** The checks, without controls, whose ids match. */
    List<CheckResult> matching(String pattern) {
        return entries().stream()
                .filter(entry -> !entry.isControl() && entry.id().matches(pattern))
                .toList();
    }

    /** One backend's outcome of each check that matches: the first to fail it, or else the first of all. */
    List<CheckResult> oneOfEach(String pattern) {
        Map<String, CheckResult> byId = new LinkedHashMap<>();
        matching(pattern)
                .forEach(entry ->
                        byId.merge(entry.id(), entry, (kept, next) -> kept.passed() && !next.passed() ? next : kept));
        return List.copyOf(byId.values());
    }

    /** NaN if the backend's residuals were not checked. */
    double worstResidual(String backend) {
        return matching("backend\\.residual\\..*").stream()
                .filter(entry -> entry.backend().equals(backend) && !entry.id().endsWith(".runs"))
                .mapToDouble(CheckResult::measured)
                .max()
                .orElse(Double.NaN);
    }

    private static Curve curve(Series series) {
        List<Point> points = IntStream.range(0, series.x().size())
                .mapToObj(i -> Point.of(
                        series.x().get(i),
                        series.y().get(i),
                        series.standardErrors().isEmpty()
                                ? Double.NaN
                                : NORMAL_975 * series.standardErrors().get(i)))
                .toList();
        return new Curve(series.name(), series.xLabel(), series.yLabel(), points);
    }
}
