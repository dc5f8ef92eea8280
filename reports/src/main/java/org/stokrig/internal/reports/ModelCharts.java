package org.stokrig.internal.reports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stokrig.decision.Decision;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.reports.chart.Axis;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.reports.chart.Pen;
import org.stokrig.internal.reports.chart.Point;
import org.stokrig.internal.reports.chart.Trace;
import org.stokrig.internal.reports.chart.Trace.Kind;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.model.Interval;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;

/** A model's curves, and the map of its winners. */
final class ModelCharts {
    private static final int CURVE_POINTS = 100;
    private static final int SLICE_POINTS = 40;
    private static final int MOST_SLICES = 8;
    private static final int STRIP_CELLS = 300;
    private static final int MAP_CELLS = 60;
    private static final int MOST_MARKERS = 300;

    private final DesignSet designs;
    private final List<String> drawn;
    private final Axis response;
    private final Box box;

    /** The covariates that vary, from the one that moves the means most. */
    private final List<Integer> byEffect;

    ModelCharts(DesignSet designs, List<String> drawn, String response) {
        this.designs = designs;
        this.drawn = drawn;
        this.response = Axis.linear(response);
        box = Box.of(designs);
        double[] effects = IntStream.range(0, designs.covariates().size())
                .mapToDouble(this::effect)
                .toArray();
        int[] varying = IntStream.range(0, effects.length)
                .filter(j -> box.at(j, 0) < box.at(j, 1))
                .toArray();
        byEffect = Arrays.stream(varying.length == 0 ? new int[] {0} : varying)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -effects[j]))
                .toList();
    }

    /** At most a few hundred of these, evenly spaced in the list and with both of its ends. */
    static List<Point> thinned(List<Point> points) {
        int count = Math.min(points.size(), MOST_MARKERS);
        return IntStream.range(0, count)
                .mapToObj(i -> points.get((int) ((long) i * (points.size() - 1) / Math.max(1, count - 1))))
                .toList();
    }

    List<Block> curves() {
        List<Block> blocks = new ArrayList<>(List.of(new Block.Heading("Each design's curve and band")));
        String band = "A line is the predicted mean, and its band the 95% interval of that mean. "
                + (drawn.stream().anyMatch(name -> ModelPart.hasLink(model(name)))
                        ? "A link makes a band lopsided. "
                        : "");
        if (byEffect.size() > 1) {
            String some = byEffect.size() > MOST_SLICES
                    ? " These are the " + MOST_SLICES + " of the " + byEffect.size() + " that move the means most."
                    : "";
            blocks.add(new Block.Paragraph(
                    band + "Each chart varies one covariate, with the others at the middle of their ranges." + some));
            blocks.add(new Block.Charts(byEffect.stream()
                    .limit(MOST_SLICES)
                    .sorted()
                    .map(j -> together(j, SLICE_POINTS))
                    .toList()));
            return blocks;
        }
        Block apart = new Block.Charts(drawn.stream().map(this::alone).toList());
        if (drawn.size() == 1) {
            blocks.addAll(List.of(new Block.Paragraph(band), apart));
        } else {
            blocks.add(new Block.Paragraph(band));
            Chart together = together(byEffect.get(0), CURVE_POINTS);
            blocks.add(new Block.Charts(List.of(together, widths(together))));
            blocks.add(new Block.Fold("Each design alone, with its sample means", List.of(apart)));
        }
        return blocks;
    }

    List<Block> winners(Aim aim) {
        String others = byEffect.size() > 2
                ? " The map has the two covariates that move the means most, with the others at the middle of their"
                        + " ranges."
                : "";
        return List.of(
                new Block.Heading("Where each design wins"),
                new Block.Paragraph("A design wins where its predicted mean is the " + aim.best() + aim.among() + "."
                        + (aim.constraints().isEmpty() ? "" : " Where none has, the chart is blank.") + others),
                new Block.Charts(List.of(byEffect.size() == 1 ? strip(aim) : map(aim))));
    }

    private double effect(int covariate) {
        double[][] line = box.line(covariate, SLICE_POINTS);
        double sum = 0;
        for (String name : drawn) {
            DoubleSummaryStatistics means =
                    Arrays.stream(model(name).means(line)).summaryStatistics();
            sum += means.getMax() - means.getMin();
        }
        return sum;
    }

    private Chart together(int covariate, int points) {
        return new Chart(
                "curves-" + (covariate + 1),
                response.label() + " against " + axis(covariate).label(),
                axis(covariate),
                response,
                drawn.stream().map(name -> curve(name, name, covariate, points)).toList());
    }

    /** Bands are often too thin to see beside the differences between designs. */
    private Chart widths(Chart curves) {
        return new Chart(
                "bands",
                "Half the width of each band",
                curves.x(),
                Axis.linear("± " + response.label()).including(0),
                curves.traces().stream()
                        .map(curve -> Kind.CURVE.of(
                                curve.name(),
                                curve.pen(),
                                curve.points().stream()
                                        .map(point -> Point.of(point.x(), (point.high() - point.low()) / 2))
                                        .toList()))
                        .toList());
    }

    private Chart alone(String name) {
        int covariate = byEffect.get(0);
        Observations runs = model(name).observations();
        List<Point> means = IntStream.range(0, runs.size())
                .mapToObj(i -> Point.of(runs.point(i)[covariate], runs.mean(i)))
                .sorted(Comparator.comparingDouble(Point::x))
                .toList();
        List<Point> shown = thinned(means);
        String label = shown.size() < means.size() ? shown.size() + " of the sample means" : "sample means";
        return new Chart(
                "design-" + (drawn.indexOf(name) + 1),
                "Design " + name,
                axis(covariate),
                response,
                List.of(curve(name, "predicted mean", covariate, CURVE_POINTS), Kind.CLOUD.of(label, Pen.INK, shown)));
    }

    private Trace curve(String design, String label, int covariate, int count) {
        double[][] line = box.line(covariate, count);
        List<Interval> intervals = model(design).intervals(line, FittedModel.USUAL_LEVEL);
        return Kind.CURVE.of(
                label,
                Pen.ofDesign(drawn.indexOf(design)),
                IntStream.range(0, count)
                        .mapToObj(i -> Point.between(
                                line[i][covariate],
                                intervals.get(i).mean(),
                                intervals.get(i).lower(),
                                intervals.get(i).upper()))
                        .toList());
    }

    /** For one covariate: the winners as a backdrop to the risk of the choice. */
    private Chart strip(Aim aim) {
        int covariate = byEffect.get(0);
        double[][] points = cells(box.centre(), covariate, STRIP_CELLS);
        List<Decision> decisions = aim.selector().decide(points);
        Map<Optional<String>, List<Point>> tiles = new LinkedHashMap<>();
        addRow(tiles, decisions, covariate, 0, 1);
        List<Trace> traces = regions(tiles);
        traces.add(Kind.CURVE.of(
                "risk",
                Pen.INK,
                IntStream.range(0, points.length)
                        .mapToObj(i -> Point.of(
                                points[i][covariate],
                                decisions.get(i).selection().pfs()))
                        .toList()));
        return new Chart(
                "winners",
                "The winner, and the risk of choosing it",
                axis(covariate),
                Axis.linear("probability of false selection"),
                traces);
    }

    private Chart map(Aim aim) {
        int across = Math.min(byEffect.get(0), byEffect.get(1));
        int up = Math.max(byEffect.get(0), byEffect.get(1));
        Map<Optional<String>, List<Point>> tiles = new LinkedHashMap<>();
        double[][] rows = cells(box.centre(), up, MAP_CELLS);
        for (int i = 0; i < MAP_CELLS; i++) {
            addRow(
                    tiles,
                    aim.selector().decide(cells(rows[i], across, MAP_CELLS)),
                    across,
                    box.at(up, i / (double) MAP_CELLS),
                    box.at(up, (i + 1.0) / MAP_CELLS));
        }
        return new Chart("winners", "The winning design", axis(across), axis(up), regions(tiles));
    }

    /** The centres of equal cells along a covariate, through a point. */
    private double[][] cells(double[] through, int covariate, int count) {
        double[][] points = new double[count][];
        for (int i = 0; i < count; i++) {
            points[i] = through.clone();
            points[i][covariate] = box.at(covariate, (i + 0.5) / count);
        }
        return points;
    }

    /** Adds one tile for each run of cells with the same winner. */
    private void addRow(
            Map<Optional<String>, List<Point>> tiles, List<Decision> cells, int covariate, double low, double high) {
        int start = 0;
        double count = cells.size();
        for (int end = 1; end <= cells.size(); end++) {
            Optional<String> winner = winner(cells.get(start));
            if (end == cells.size() || !winner(cells.get(end)).equals(winner)) {
                tiles.computeIfAbsent(winner, unused -> new ArrayList<>())
                        .add(Point.tile(box.at(covariate, start / count), box.at(covariate, end / count), low, high));
                start = end;
            }
        }
    }

    private static Optional<String> winner(Decision decision) {
        return Optional.of(decision.selection().design()).filter(unused -> decision.qualifies());
    }

    /** Where no design qualifies, the chart stays blank. */
    private List<Trace> regions(Map<Optional<String>, List<Point>> tiles) {
        List<Trace> traces = new ArrayList<>();
        for (String name : drawn) {
            traces.add(Kind.REGION.of(
                    name, Pen.numbered(traces.size()), tiles.getOrDefault(Optional.of(name), List.of())));
        }
        traces.add(Kind.REGION.of(
                "other designs",
                Pen.INK,
                tiles.entrySet().stream()
                        .filter(design -> design.getKey()
                                .filter(name -> !drawn.contains(name))
                                .isPresent())
                        .flatMap(design -> design.getValue().stream())
                        .toList()));
        return traces;
    }

    private Axis axis(int covariate) {
        String name = designs.covariates().get(covariate);
        return box.scale().appliesTo(covariate) ? Axis.log(name) : Axis.linear(name);
    }

    private KrigingModel model(String name) {
        return Objects.requireNonNull(designs.models().get(name));
    }
}
