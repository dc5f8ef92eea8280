package org.stokrig.internal.reports;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.stokrig.internal.reports.chart.Axis;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.reports.chart.Pen;
import org.stokrig.internal.reports.chart.Point;
import org.stokrig.internal.reports.chart.Trace;
import org.stokrig.internal.reports.chart.Trace.Kind;
import org.stokrig.internal.results.BackendResults.Crossover;
import org.stokrig.internal.results.BackendResults.Time;
import org.stokrig.internal.results.Units;

/** The charts of one benchmark run. */
record BenchCharts(Bench bench) {
    static final Axis POINTS = Axis.log("m (points)");
    static final Axis TIME = Axis.log("time").labelledBy(Units::roundTime);

    static Point point(Time time) {
        return Point.of(time.m(), time.seconds(), time.margin());
    }

    Chart time(String method) {
        List<Trace> traces = lines(method, BenchCharts::point);
        List<Time> all = bench.times(method);
        double first = (double) all.get(0).m();
        double last = (double) all.get(all.size() - 1).m();
        if (last > first && !Bench.DEFAULT_FITS.contains(method)) {
            int power = method.equals("predict") ? 2 : 3;
            // The guide passes under every curve, and ends where it would leave the range of the times.
            double end = all.stream()
                    .mapToDouble(time -> time.seconds() * Math.pow(last / (double) time.m(), power) / 2)
                    .min()
                    .orElseThrow();
            double least = all.stream().mapToDouble(Time::seconds).min().orElseThrow();
            double from = Math.max(first, last * Math.pow(least / end / 3, 1.0 / power));
            traces.add(Trace.slope(power == 2 ? "m²" : "m³", Pen.INK, Point.of(last, end), power, from, last));
        }
        return new Chart("time-" + method, Bench.describe(method), POINTS, TIME, traces);
    }

    Chart rate(String method) {
        List<Trace> traces = lines(method, time -> Point.of(time.m(), time.gflops()));
        List<Time> all = bench.times(method);
        if (all.stream().anyMatch(time -> Double.isFinite(time.gflops()))) {
            traces.add(Trace.level(
                    "peak",
                    Pen.INK,
                    bench.results().peakGflops().orElse(Double.NaN),
                    (double) all.get(0).m(),
                    (double) all.get(all.size() - 1).m()));
        }
        return new Chart(
                "gflops-" + method,
                Bench.describe(method),
                POINTS,
                Axis.linear("GFLOP/s").including(0),
                traces);
    }

    /** Each backend's speed over that of one which has the most sizes, so that close lines come apart. */
    Chart speedUp(String method) {
        String reference = Collections.max(
                bench.backends(),
                Comparator.comparingInt(backend -> bench.times(method, backend).size()));
        List<Trace> traces = lines(
                method,
                time -> Point.of(
                        (double) time.m(),
                        bench.time(method, reference, time.m())
                                .map(base -> base.seconds() / time.seconds())
                                .orElse(Double.NaN)));
        List<Point> crossings = new ArrayList<>();
        for (Crossover crossover : bench.results().crossovers()) {
            for (Trace line : traces) {
                if (crossover.method().equals(method) && crossover.backend().equals(line.name())) {
                    crossings.add(onLine(line.points(), crossover.m()));
                }
            }
        }
        traces.add(Kind.RINGS.of("crossover", Pen.INK, crossings));
        Axis factor = Axis.log("times as fast as " + reference);
        return new Chart("speed-up-" + method, Bench.describe(method), POINTS, factor, traces);
    }

    /** The point at x of the straight log-log segments between these points. */
    static Point onLine(List<Point> line, double x) {
        for (int i = 1; i < line.size(); i++) {
            Point left = line.get(i - 1);
            Point right = line.get(i);
            if (left.x() <= x && x <= right.x()) {
                double share = Math.log(x / left.x()) / Math.log(right.x() / left.x());
                return Point.of(x, left.y() * Math.pow(right.y() / left.y(), share));
            }
        }
        return Point.of(x, Double.NaN);
    }

    private List<Trace> lines(String method, Function<Time, Point> point) {
        return new ArrayList<>(bench.backends().stream()
                .map(backend -> Kind.LINE.of(
                        backend,
                        Pen.ofBackend(backend),
                        bench.times(method, backend).stream().map(point).toList()))
                .toList());
    }
}
