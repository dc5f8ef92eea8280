package org.stokrig.internal.reports;

import static org.stokrig.internal.reports.BenchCharts.POINTS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.stokrig.internal.reports.StudyTable.Line;
import org.stokrig.internal.reports.chart.Axis;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.reports.chart.Pen;
import org.stokrig.internal.reports.chart.Point;
import org.stokrig.internal.reports.chart.Trace;
import org.stokrig.internal.reports.chart.Trace.Kind;
import org.stokrig.internal.verification.studies.Published;

/** The paper's figures, from the lines of study.csv. A panel is the lines that differ in kernel, procedure and m. */
final class StudyCharts {
    private static final String PAPER_NOISE = "paper";

    private final List<Published> published = Published.all();

    static List<StudyTable> panels(StudyTable rows) {
        return rows.by("problem", "sampling", "n", "noise", "test_points");
    }

    int publishedCount() {
        return published.size();
    }

    /** The maximal IMSE and the IPFS against m. */
    List<Chart> figures(StudyTable panel) {
        return List.of(figure(panel, "max_imse", "maximal IMSE"), figure(panel, "ipfs", "IPFS"));
    }

    /** Whether the paper has a value for this very line. */
    boolean isPublished(Line line) {
        return publishedFor(line).anyMatch(value -> value.m() == line.number("m"));
    }

    /** Whether the paper has a value on this line's curve. */
    boolean hasPublished(Line line) {
        return publishedFor(line).findAny().isPresent();
    }

    private Chart figure(StudyTable panel, String measure, String label) {
        boolean adaptive = panel.values("procedure").contains("adaptive");
        List<Trace> traces = new ArrayList<>();
        for (StudyTable curve : panel.by("kernel", "procedure")) {
            Line first = curve.first();
            Pen pen = Pen.ofKernel(first.text("kernel"));
            List<Point> points = points(curve, measure);
            if (adaptive && first.text("procedure").equals("static")) {
                List<Point> means = points.stream()
                        .map(point -> Point.of(point.x(), point.y()))
                        .toList();
                traces.add((means.size() > 1 ? Kind.GUIDE : Kind.CLOUD).of("", pen, means));
            } else {
                traces.add(Kind.LINE.of(first.text("kernel"), pen, points));
            }
            traces.add(Kind.RINGS.of(
                    "",
                    pen,
                    publishedFor(first)
                            .filter(value -> value.measure().equals(measure))
                            .map(value -> Point.of(value.m(), value.value()))
                            .toList()));
        }
        return chart(panel, measure, label, traces)
                .explaining(Kind.GUIDE, "static")
                .explaining(Kind.CLOUD, "static");
    }

    /** The subsamples, the line through them out to the m that it predicts, and what was found there. */
    Chart planning(StudyTable panel, StudyTable plans) {
        List<Trace> traces = new ArrayList<>();
        for (StudyTable ofKernel : panel.by("kernel")) {
            Line first = ofKernel.first();
            Pen pen = Pen.ofKernel(first.text("kernel"));
            List<Point> points = points(ofKernel, "max_imse");
            traces.add(Kind.MARKERS.of(first.text("kernel"), pen, points));
            StudyTable own = plans;
            for (String column : List.of("kernel", "sampling", "n", "noise", "test_points")) {
                own = own.where(column, first.text(column));
            }
            for (Line plan : own.lines()) {
                Point atOne = Point.of(1, Math.exp(plan.number("intercept")));
                double last = points.get(points.size() - 1).x();
                traces.add(Trace.slope(
                        "", pen, atOne, plan.number("slope"), points.get(0).x(), last));
            }
            Point found = Point.of(publishedValue(first, "predicted_m"), publishedValue(first, "mean"));
            traces.add(Kind.RINGS.of("", pen, List.of(found)));
        }
        return chart(panel, "max_imse", "maximal IMSE", traces).explaining(Kind.GUIDE, "fitted line");
    }

    private static Chart chart(StudyTable panel, String measure, String label, List<Trace> traces) {
        Line first = panel.first();
        String noise = first.text("noise").equals(PAPER_NOISE) ? "" : ", " + first.text("noise") + " noise";
        String setting = first.text("sampling") + ", n = " + first.text("n") + noise;
        String name = first.text("problem") + "-" + measure + "-" + setting;
        return new Chart(name, first.text("problem") + ": " + setting, POINTS, Axis.log(label), traces)
                .explaining(Kind.RINGS, "published");
    }

    private static List<Point> points(StudyTable curve, String measure) {
        return curve.lines().stream()
                .map(line -> Point.of(line.number("m"), line.number(measure), line.number(measure + "_se")))
                .sorted(Comparator.comparingDouble(Point::x))
                .toList();
    }

    private double publishedValue(Line line, String measure) {
        return publishedFor(line)
                .filter(value -> value.measure().equals(measure))
                .mapToDouble(Published::value)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** The paper's values on this line's curve, at any m. */
    private Stream<Published> publishedFor(Line line) {
        return published.stream()
                .filter(value -> line.text("noise").equals(PAPER_NOISE)
                        && value.problem().equals(line.text("problem"))
                        && value.kernel().equals(line.text("kernel"))
                        && value.sampling().toString().equals(line.text("sampling"))
                        && value.n() == line.number("n"));
    }
}
