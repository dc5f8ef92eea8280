package org.stokrig.internal.reports;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stokrig.internal.reports.chart.Axis;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.reports.chart.Pen;
import org.stokrig.internal.reports.chart.Point;
import org.stokrig.internal.reports.chart.Trace;
import org.stokrig.internal.reports.chart.Trace.Kind;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.results.CheckResult;
import org.stokrig.internal.results.Series;
import org.stokrig.internal.results.Units;

/** What the default fit claimed, beside what was true. Whatever was not checked is left out. */
final class CalibrationCharts {
    /** More lines than this in one chart hide each other. */
    private static final int LINES_PER_CHART = 6;

    private static final String COVERAGE = "calibration.coverage.";
    private static final String WARNING = "calibration.warning.";

    private final Checks checks;

    private CalibrationCharts(Checks checks) {
        this.checks = checks;
    }

    static List<Block> blocks(Checks checks) {
        CalibrationCharts charts = new CalibrationCharts(checks);
        return Stream.of(
                        charts.coverage(),
                        charts.selections(),
                        charts.warnings().blocks())
                .flatMap(List::stream)
                .toList();
    }

    private List<Block> coverage() {
        List<CheckResult> all = withCurves(COVERAGE);
        if (all.isEmpty()) {
            return List.of();
        }
        List<Chart> charts = new ArrayList<>();
        for (int from = 0; from < all.size(); from += LINES_PER_CHART) {
            int to = Math.min(all.size(), from + LINES_PER_CHART);
            charts.add(new Chart(
                    "coverage-" + (charts.size() + 1),
                    all.size() > LINES_PER_CHART ? "Simulations " + (from + 1) + " to " + to : "Coverage",
                    inPercent(Axis.linear("claimed coverage")),
                    inPercent(Axis.linear("true coverage")).including(0.4, 1),
                    withDiagonal(all.subList(from, to), 0.5, 1)));
        }
        List<Block> blocks = new ArrayList<>(List.of(
                new Block.Heading("Claimed against true coverage"),
                new Block.Paragraph("The share of the true means that lie in the default fit's intervals, over many "
                        + "samples of each simulation. Below the dashed line the intervals are too narrow. "
                        + "Bars are 95% intervals."),
                new Block.Charts(charts)));
        blocks.addAll(Section.table(
                        "Accuracy",
                        "Each figure has half the width of its 95% interval. The error is the mean "
                                + "squared error of the predicted means, and the total MSE is what the fit claims "
                                + "for it.",
                        List.of(
                                "simulation",
                                "in 95% interval",
                                "error / total MSE",
                                "error / first release's",
                                "error / hetGP's"),
                        all.stream().map(this::accuracy).toList())
                .body());
        return blocks;
    }

    private List<String> accuracy(CheckResult coverage) {
        String name = coverage.id().substring(COVERAGE.length());
        String overHetGp = named("calibration.hetgp").stream()
                .flatMap(entry -> Checks.curves(entry).stream())
                .filter(curve -> curve.name().equals(name))
                .flatMap(curve -> curve.points().stream())
                .map(point -> withMargin(point.y() / point.x(), (point.high() - point.y()) / point.x()))
                .findFirst()
                .orElse("");
        return List.of(
                name,
                shareWithMargin(coverage),
                figure("calibration.ratio." + name),
                figure("calibration.error." + name),
                overHetGp);
    }

    private List<Block> selections() {
        List<CheckResult> contests = withCurves("calibration.pfs.");
        if (contests.isEmpty()) {
            return List.of();
        }
        return List.of(
                new Block.Heading("Claimed against true false selections"),
                new Block.Paragraph("Selections between two designs are sorted into bins by their pfs, the "
                        + "probability of false selection that they claim. Above the dashed line they are "
                        + "false more often than that."
                        + " The second chart enlarges the small probabilities, and cannot show a bin with "
                        + "no false selection."),
                new Block.Charts(List.of(
                        new Chart(
                                "false-selections",
                                "All selections",
                                inPercent(Axis.linear("mean pfs")).including(0),
                                inPercent(Axis.linear("share that is false")).including(0),
                                withDiagonal(contests, 0, 0.5)),
                        new Chart(
                                "false-selections-log",
                                "On log scales",
                                Axis.log("mean pfs"),
                                Axis.log("share that is false"),
                                withDiagonal(contests, 1e-5, 0.5)))));
    }

    private Section warnings() {
        List<CheckResult> warnings = withCurves(WARNING);
        Map<String, List<String>> rows = new LinkedHashMap<>();
        for (CheckResult warning : warnings) {
            for (Series series : warning.series()) {
                rows.computeIfAbsent(series.name(), name -> new ArrayList<>(List.of(name)))
                        .add(series.y().isEmpty() ? "" : Units.share(series.y().get(0)));
            }
        }
        return Section.table(
                "Needless warnings",
                "The share of each simulation's samples that got a warning, though none has the fault that it names.",
                Stream.concat(
                                Stream.of("simulation"),
                                warnings.stream().map(entry -> entry.id().substring(WARNING.length())))
                        .toList(),
                rows.values().stream()
                        .filter(row -> row.size() == warnings.size() + 1)
                        .toList());
    }

    private static List<Trace> withDiagonal(List<CheckResult> entries, double from, double to) {
        List<Trace> traces = new ArrayList<>();
        for (CheckResult entry : entries) {
            Checks.Curve curve = Checks.curves(entry).get(0);
            traces.add(Kind.LINE.of(
                    curve.name(),
                    Pen.numbered(traces.size()),
                    curve.points().stream()
                            .map(point -> Point.between(
                                    point.x(), point.y(), Math.max(0, point.low()), Math.min(1, point.high())))
                            .toList()));
        }
        traces.add(Kind.GUIDE.of("as claimed", Pen.INK, List.of(Point.of(from, from), Point.of(to, to))));
        return traces;
    }

    private static Axis inPercent(Axis axis) {
        return axis.labelledBy(Units::percent);
    }

    private String figure(String id) {
        return named(id).stream()
                .map(entry -> withMargin(entry.measured(), entry.margin()))
                .findFirst()
                .orElse("");
    }

    private static String withMargin(double value, double margin) {
        return String.format(Locale.ROOT, "%.2f ± %.2f", value, margin);
    }

    private static String shareWithMargin(CheckResult entry) {
        return String.format(Locale.ROOT, "%.1f ± %.1f%%", 100 * entry.measured(), 100 * entry.margin());
    }

    private List<CheckResult> named(String id) {
        return checks.oneOfEach(Pattern.quote(id));
    }

    private List<CheckResult> withCurves(String prefix) {
        return checks.oneOfEach(Pattern.quote(prefix) + ".+").stream()
                .filter(entry -> !entry.series().isEmpty())
                .toList();
    }
}
