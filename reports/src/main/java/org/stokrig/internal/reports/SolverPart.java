package org.stokrig.internal.reports;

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
import org.stokrig.internal.results.SolverResults;
import org.stokrig.internal.results.SolverResults.AtSize;
import org.stokrig.internal.results.SolverResults.Cost;
import org.stokrig.internal.results.SolverResults.SolverCurve;
import org.stokrig.internal.results.Units;

/** What a report says of solvers.results: where each fast solver overtakes the dense one. */
final class SolverPart {
    static final String FILE_NAME = "solvers.results";

    private SolverPart() {}

    static Part of(SolverResults results) {
        List<SolverCurve> solvers = results.solvers();
        String backend = results.backend();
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
        List<List<String>> origin = Origin.of(
                SolverResults.FILE_NAME,
                SolverResults.FORMAT,
                List.of(results.command()),
                results.machine(),
                results.provenance());
        origin.add(List.of("backend", backend));
        origin.add(List.of("threads", Long.toString(results.threads())));
        Block details =
                new Block.Bullets(solvers.stream().map(SolverPart::detail).toList());
        return new Part(Tone.NEUTRAL, headline(solvers), List.of(details), blocks, origin);
    }

    private static String headline(List<SolverCurve> solvers) {
        List<String> ahead = solvers.stream()
                .filter(solver -> solver.overtakesDenseAt() != null)
                .map(solver -> solver.solver() + " from m = " + solver.overtakesDenseAt())
                .toList();
        return ahead.isEmpty() ? "No solver was seen to overtake dense" : "Faster than dense: " + Units.list(ahead);
    }

    private static String detail(SolverCurve solver) {
        Optional<AtSize> largest = measurements(solver).stream()
                .filter(size -> size.againstDense().isPresent())
                .reduce((smaller, larger) -> larger);
        return title(solver) + ": "
                + largest.map(size -> Units.number(
                                        size.againstDense().orElseThrow().speedup()) + " times as fast as dense at m = "
                                + size.m()
                                + (solver.fasterAtEverySize() ? ", and ahead at every size timed" : ""))
                        .orElse("not timed beside dense");
    }

    static Chart chart(SolverCurve solver) {
        String name = solver.solver();
        List<Point> own = new ArrayList<>();
        List<Point> dense = new ArrayList<>();
        for (AtSize size : measurements(solver)) {
            own.add(point(size, size.cost()));
            size.againstDense().ifPresent(against -> dense.add(point(size, against.dense())));
        }
        // A solver that was never behind has no crossover to mark.
        Integer overtakes = solver.overtakesDenseAt();
        double crossover = solver.fasterAtEverySize() || overtakes == null ? Double.NaN : overtakes;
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

    private static Point point(AtSize size, Cost cost) {
        return Point.of(size.m(), cost.seconds(), cost.margin());
    }

    private static List<String> row(SolverCurve solver, AtSize size) {
        return List.of(
                solver.solver(),
                Units.count(size.m()),
                Units.duration(size.cost().seconds()),
                size.againstDense()
                        .map(against -> Units.duration(against.dense().seconds()))
                        .orElse(""),
                size.againstDense()
                        .map(against -> Units.number(against.speedup()))
                        .orElse(""),
                Units.bytes(size.cost().allocatedBytes()),
                size.features()
                        .map(features -> Integer.toString(features.rank()))
                        .orElse(""),
                size.features()
                        .map(features -> Units.share(features.approximationError()))
                        .orElse(""));
    }

    private static String title(SolverCurve solver) {
        return solver.solver() + " (" + solver.kernel() + ", d = " + solver.d() + ")";
    }

    private static List<AtSize> measurements(SolverCurve solver) {
        return solver.measurements().stream()
                .sorted(Comparator.comparingInt(AtSize::m))
                .toList();
    }
}
