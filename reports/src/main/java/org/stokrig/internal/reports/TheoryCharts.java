package org.stokrig.internal.reports;

import static org.stokrig.internal.reports.BenchCharts.POINTS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.stokrig.internal.reports.Checks.Curve;
import org.stokrig.internal.reports.chart.Axis;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.reports.chart.Pen;
import org.stokrig.internal.reports.chart.Point;
import org.stokrig.internal.reports.chart.Trace;
import org.stokrig.internal.reports.chart.Trace.Kind;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.results.CheckResult;
import org.stokrig.internal.results.Units;

/** The series behind the checks, each beside what the theory says. A topic whose checks were not run is left out. */
final class TheoryCharts {
    /** Neither a backend's colour nor that of one of the paper's kernels. */
    private static final int FIRST_FREE_PEN = 4;

    private static final Map<String, String> BOUNDS = Map.of(
            "theorem5.markov.normal", "Markov's bound, normal noise",
            "theorem5.markov.heavy", "Markov's bound, heavy-tailed noise",
            "theorem5.exponential.normal", "The exponential bound, normal noise");

    private final Checks checks;
    private final List<Block> blocks = new ArrayList<>();

    private TheoryCharts(Checks checks) {
        this.checks = checks;
    }

    static List<Block> blocks(Checks checks) {
        TheoryCharts charts = new TheoryCharts(checks);
        charts.addLimit();
        charts.addRates();
        charts.addBounds();
        if (!charts.blocks.isEmpty()) {
            charts.blocks.add(
                    0,
                    new Block.Paragraph(
                            "The theorems' charts show " + checks.backends().get(0)
                                    + (checks.failures().isEmpty() ? "" : ", or a backend that failed the check")
                                    + ". Bars are 95% intervals."));
        }
        charts.addRounding();
        return charts.blocks;
    }

    private void addLimit() {
        List<Trace> approach = new ArrayList<>();
        List<CheckResult> curves = withCurves("theorem4\\.large\\.d\\d{1,4}");
        for (int i = 0; i < curves.size(); i++) {
            int d = dimension(curves.get(i));
            List<Point> points = Checks.curves(curves.get(i)).get(0).points();
            approach.add(Kind.LINE.of("d = " + d, Pen.numbered(FIRST_FREE_PEN + i), points));
        }
        if (!curves.isEmpty()) {
            approach.add(level("the limit", 1, approach.get(0).points()));
        }
        Axis ratio = Axis.linear("mn·IMSE / ((d + 1)σ²)").including(0.95, 1.05);
        List<CheckResult> limits = checks.oneOfEach("theorem4\\.limit\\.[^.]+\\.d\\d{1,4}");
        List<Trace> reached = new ArrayList<>();
        for (String law :
                limits.stream().map(entry -> word(entry, 2)).distinct().toList()) {
            reached.add(Kind.MARKERS.of(
                    law,
                    Pen.INK.variant(reached.size()),
                    limits.stream()
                            .filter(entry -> word(entry, 2).equals(law))
                            .map(entry -> Point.of(dimension(entry), entry.measured()))
                            .toList()));
        }
        if (!limits.isEmpty()) {
            reached.add(level("the limit", 1, reached.get(0).points()));
        }
        add(
                "Theorem 4: mn·IMSE closes in on (d + 1)σ²",
                "With a linear kernel on d covariates, and n runs of variance σ² at each of m points. Each marker is"
                        + " one sample of points.",
                Stream.of(
                        new Chart("limit", "As m grows, on uniform covariates", POINTS, ratio, approach),
                        new Chart(
                                "limit-reached",
                                "At one m, for each law of the covariates",
                                Axis.linear("d (covariates)"),
                                ratio,
                                reached)));
        if (!limits.isEmpty() && curves.isEmpty()) {
            blocks.add(new Block.Notice("The curve over m needs theorem4.large, which this run lacks."));
        }
    }

    private void addRates() {
        List<CheckResult> dense = withCurves("theorem3\\.rate\\..+\\.d\\d{1,4}");
        List<CheckResult> large = withCurves("theorem3\\.large\\.rate\\..+\\.d\\d{1,4}");
        List<CheckResult> rates = Stream.concat(dense.stream(), large.stream()).toList();
        add(
                "Theorem 3: each rate beside the theory's line",
                "Markers are measured. A dashed line has the slope that the theorem gives; for linear and sqexp it"
                        + " gives a range of slopes, and the line has the middle one.",
                Stream.concat(
                        byKernel("rate", "IMSE", dense, TheoryCharts::expectedSlope),
                        byKernel("rate-large", "IMSE by the state-space solver", large, TheoryCharts::expectedSlope)));
        blocks.addAll(rates.isEmpty() ? List.of() : List.of(new Block.Fold("The slopes", List.of(slopes(rates)))));
        add(
                "The IMSE from the kernel's spectrum",
                "A dashed line is a·γ(a), for a = σ²/(mn) and the effective dimension γ. Nothing in it is fitted.",
                byKernel(
                        "spectrum",
                        "Process part of the IMSE",
                        withCurves("theorem3\\.slope\\..+\\.d\\d{1,4}"),
                        entry -> Checks.curves(entry)
                                .get(Checks.curves(entry).size() - 1)
                                .points()));
        add(
                "Theorem 2: the trend part falls at least as fast as 1/m",
                "Markers are measured, and should fall at least as steeply as their dashed line of slope −1.",
                byKernel(
                        "trend",
                        "Trend part of the IMSE",
                        withCurves("theorem2\\.slope\\..+\\.d\\d{1,4}"),
                        TheoryCharts::expectedSlope));
    }

    private void addBounds() {
        add(
                "Theorem 5: the probability of false selection lies under its bounds",
                "The true IPFS of three designs, on paths drawn from their kernel.",
                checks.oneOfEach("theorem5\\..*").stream()
                        .filter(entry -> Checks.curves(entry).size() > 1)
                        .map(entry -> asRecorded(entry, BOUNDS.getOrDefault(entry.id(), entry.id()), POINTS)));
        List<CheckResult> tails = withCurves("theorem6\\.tail\\.m\\d+");
        Stream<Chart> suprema = withCurves("theorem6\\.supremum").stream().map(entry -> {
            Curve curve = Checks.curves(entry).get(0);
            return new Chart(
                    entry.id(),
                    "The supremum on the unit square",
                    POINTS,
                    Axis.linear(Symbols.of(curve.yLabel())).including(0),
                    List.of(
                            Kind.LINE.of(curve.name(), Pen.MEASURED, curve.points()),
                            level("bound", entry.expected(), curve.points())));
        });
        add(
                "Theorem 6: the tail and the supremum of mn·MSE",
                "With linear kernels: an exponential tail under normal covariates, and a bound on the unit square.",
                Stream.concat(
                        tails.stream()
                                .skip(Math.max(0, tails.size() - 1))
                                .map(entry -> asRecorded(
                                        entry,
                                        "The tail at m = " + word(entry, 2).substring(1),
                                        Axis.linear(Symbols.of(
                                                Checks.curves(entry).get(0).xLabel())))),
                        suprema));
    }

    private void addRounding() {
        Axis condition = Axis.log("condition number");
        add(
                "Rounding error against the condition number",
                "A double has about 16 digits, and each power of ten in the condition number may cost one.",
                Stream.of(
                        new Chart(
                                "digits",
                                "Agreement with 50-digit reference values",
                                condition,
                                Axis.linear("decimal digits kept"),
                                byBackend("reference\\.digits", Kind.MARKERS)),
                        new Chart(
                                "agreement",
                                "Gap to ejml, solving in reverse order",
                                condition,
                                Axis.log("relative gap"),
                                byBackend("backend\\.condition\\.agreement\\.1e2", Kind.LINE))));
    }

    private List<Trace> byBackend(String id, Kind kind) {
        return checks.matching(id).stream()
                .flatMap(entry -> Checks.curves(entry).stream()
                        .map(curve -> kind.of(entry.backend(), Pen.ofBackend(entry.backend()), curve.points())))
                .toList();
    }

    /** One chart for each d, of checks whose ids end in a kernel and d. */
    private static Stream<Chart> byKernel(
            String name, String title, List<CheckResult> entries, Function<CheckResult, List<Point>> theory) {
        return entries.stream().map(TheoryCharts::dimension).distinct().map(d -> {
            List<Trace> traces = new ArrayList<>();
            for (CheckResult entry : entries) {
                if (dimension(entry) == d) {
                    Pen pen = Pen.ofKernel(kernel(entry));
                    traces.add(Kind.MARKERS.of(
                            kernel(entry), pen, Checks.curves(entry).get(0).points()));
                    traces.add(Kind.GUIDE.of("", pen, theory.apply(entry)));
                }
            }
            return new Chart(name + "-d" + d, title + ", d = " + d, POINTS, Axis.log("IMSE"), traces)
                    .explaining(Kind.GUIDE, "theory");
        });
    }

    /** The theory gives no constant, so the line goes through the points' geometric centre. */
    private static List<Point> expectedSlope(CheckResult entry) {
        List<Point> points = Checks.curves(entry).get(0).points();
        double x = points.stream().mapToDouble(point -> Math.log(point.x())).sum() / points.size();
        double y = points.stream().mapToDouble(point -> Math.log(point.y())).sum() / points.size();
        return Trace.slope(
                        "",
                        Pen.INK,
                        Point.of(Math.exp(x), Math.exp(y)),
                        entry.expected(),
                        points.get(0).x(),
                        points.get(points.size() - 1).x())
                .points();
    }

    private static Block slopes(List<CheckResult> rates) {
        return new Block.Table(
                List.of("check", "measured slope", "95% interval", "must be", "result"),
                rates.stream()
                        .map(entry -> List.of(
                                entry.id(),
                                Units.number(entry.measured()),
                                "± " + Units.number(entry.margin(), 2),
                                ChecksPart.requirement(entry),
                                entry.passed() ? "passed" : Block.Table.FAILED))
                        .toList());
    }

    /** The first series is measured, and the others bound it. */
    private static Chart asRecorded(CheckResult entry, String title, Axis x) {
        Curve measured = Checks.curves(entry).get(0);
        List<Trace> traces = Stream.concat(
                        Stream.of(Kind.LINE.of(measured.name(), Pen.MEASURED, measured.points())),
                        Checks.curves(entry).stream()
                                .skip(1)
                                .map(bound -> Kind.GUIDE.of(bound.name(), Pen.INK, bound.points())))
                .toList();
        return new Chart(entry.id(), title, x, Axis.log(Symbols.of(measured.yLabel())), traces);
    }

    private static Trace level(String name, double y, List<Point> along) {
        return Trace.level(
                name, Pen.INK, y, along.get(0).x(), along.get(along.size() - 1).x());
    }

    private List<CheckResult> withCurves(String pattern) {
        return checks.oneOfEach(pattern).stream()
                .filter(entry -> !Checks.curves(entry).isEmpty()
                        && !Checks.curves(entry).get(0).points().isEmpty())
                .toList();
    }

    private static String word(CheckResult entry, int index) {
        return entry.id().split("\\.", -1)[index];
    }

    private static String kernel(CheckResult entry) {
        return word(entry, entry.id().split("\\.", -1).length - 2);
    }

    private static int dimension(CheckResult entry) {
        return Integer.parseInt(entry.id().substring(entry.id().lastIndexOf(".d") + 2));
    }

    private void add(String heading, String caption, Stream<Chart> charts) {
        Block.Charts row = new Block.Charts(charts.toList());
        if (!row.charts().isEmpty()) {
            blocks.addAll(List.of(new Block.Heading(heading), new Block.Paragraph(caption), row));
        }
    }
}
