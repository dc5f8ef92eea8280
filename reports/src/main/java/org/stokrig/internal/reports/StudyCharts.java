package org.stokrig.internal.reports;

import static org.stokrig.internal.reports.BenchCharts.POINTS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.stokrig.internal.reports.chart.Axis;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.reports.chart.Pen;
import org.stokrig.internal.reports.chart.Point;
import org.stokrig.internal.reports.chart.Trace;
import org.stokrig.internal.reports.chart.Trace.Kind;
import org.stokrig.internal.results.Published;
import org.stokrig.internal.results.RowSettings;
import org.stokrig.internal.results.StudyResults.PlannedSize;
import org.stokrig.internal.results.StudyResults.RowResult;

/**
 * The paper's figures, from the lines of study.csv. A panel is the lines that differ in kernel and m, or for planning
 * also in their stage.
 */
final class StudyCharts {

    private final List<Published> published = Published.all();

    static List<List<RowResult>> panels(List<RowResult> rows) {
        return Groups.of(rows, line -> {
            RowSettings row = line.settings();
            return List.of(row.problem(), row.sampling(), row.n(), procedure(row), row.noise(), row.testPoints());
        });
    }

    /** Empty where a problem has no choice of it. */
    private static String procedure(RowSettings row) {
        return row.problem().startsWith(StudyPart.ADAPTIVE) ? row.procedure() + ", " : "";
    }

    int publishedCount() {
        return published.size();
    }

    /** The maximal IMSE and the IPFS against m. */
    List<Chart> figures(List<RowResult> panel) {
        return Stream.of(StudyFigure.values())
                .map(figure -> figure(panel, figure))
                .toList();
    }

    /** Whether the paper has a value for this very line. */
    boolean isPublished(RowSettings line) {
        return publishedFor(line).anyMatch(value -> value.m() == line.m());
    }

    /** Whether the paper has a value on this line's curve. */
    boolean hasPublished(RowSettings line) {
        return publishedFor(line).findAny().isPresent();
    }

    private Chart figure(List<RowResult> panel, StudyFigure figure) {
        List<Trace> traces = new ArrayList<>();
        for (List<RowResult> curve : Groups.of(panel, line -> line.settings().kernel())) {
            RowSettings first = curve.get(0).settings();
            Pen pen = Pen.ofKernel(first.kernel());
            traces.add(Kind.LINE.of(first.kernel(), pen, points(curve, figure)));
            traces.add(Kind.GUIDE.of(
                    "",
                    pen,
                    publishedFor(first)
                            .filter(value -> value.measure().equals(figure.measure()))
                            .map(value -> Point.of(value.m(), value.value()))
                            .sorted(Comparator.comparingDouble(Point::x))
                            .toList()));
        }
        return chart(panel, figure, traces).explaining(Kind.GUIDE, "published");
    }

    /**
     * The subsamples, the line through them out to the m that it predicts, and what was found there; and the paper's
     * line and result.
     */
    Chart planning(List<RowResult> panel, List<PlannedSize> plans) {
        List<Trace> traces = new ArrayList<>();
        for (List<RowResult> ofKernel : Groups.of(panel, line -> line.settings().kernel())) {
            RowSettings first = ofKernel.get(0).settings();
            Pen pen = Pen.ofKernel(first.kernel());
            List<Point> points = points(ofKernel, StudyFigure.MAX_IMSE);
            traces.add(Kind.MARKERS.of(first.kernel(), pen, points));
            for (PlannedSize plan :
                    plans.stream().filter(plan -> isOf(plan, first)).toList()) {
                double last = points.get(points.size() - 1).x();
                traces.add(Kind.CURVE.of(
                        "",
                        pen,
                        line(plan.intercept(), plan.slope(), points.get(0).x(), last)));
            }
            Point found = Point.of(publishedValue(first, "predicted_m"), publishedValue(first, "mean"));
            traces.add(Kind.GUIDE.of(
                    "",
                    pen,
                    line(
                            publishedValue(first, "intercept"),
                            publishedValue(first, "slope"),
                            points.get(0).x(),
                            found.x())));
            traces.add(Kind.RINGS.of("", pen, List.of(found)));
        }
        return chart(panel, StudyFigure.MAX_IMSE, traces)
                .explaining(Kind.CURVE, "fitted line")
                .explaining(Kind.GUIDE, "published line")
                .explaining(Kind.RINGS, "published result");
    }

    /** The ends of a line that is straight on logarithmic axes. */
    private static List<Point> line(double intercept, double slope, double from, double to) {
        return Stream.of(from, to)
                .map(m -> Point.of(m, Math.exp(intercept) * Math.pow(m, slope)))
                .toList();
    }

    private static Chart chart(List<RowResult> panel, StudyFigure figure, List<Trace> traces) {
        RowSettings first = panel.get(0).settings();
        String noise = first.noise().equals(RowSettings.PAPER_NOISE) ? "" : ", " + first.noise() + " noise";
        String setting = procedure(first) + first.sampling() + ", n = " + first.n() + noise;
        String name = first.problem() + "-" + figure.measure() + "-" + setting;
        return new Chart(name, first.problem() + ": " + setting, POINTS, Axis.log(figure.label()), traces);
    }

    private static boolean isOf(PlannedSize plan, RowSettings row) {
        return plan.kernel().equals(row.kernel())
                && plan.sampling().equals(row.sampling())
                && plan.n() == row.n()
                && plan.noise().equals(row.noise())
                && plan.testPoints() == row.testPoints();
    }

    private static List<Point> points(List<RowResult> curve, StudyFigure figure) {
        return curve.stream()
                .map(line -> Point.of(
                        line.settings().m(),
                        figure.of(line).mean(),
                        figure.of(line).standardError()))
                .sorted(Comparator.comparingDouble(Point::x))
                .toList();
    }

    private double publishedValue(RowSettings line, String measure) {
        return publishedFor(line)
                .filter(value -> value.measure().equals(measure))
                .mapToDouble(Published::value)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** The paper's values on this line's curve, at any m. */
    private Stream<Published> publishedFor(RowSettings line) {
        return published.stream().filter(value -> value.isOnCurveOf(line));
    }
}
