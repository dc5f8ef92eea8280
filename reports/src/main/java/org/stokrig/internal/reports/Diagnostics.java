package org.stokrig.internal.reports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.fitting.ModelState;
import org.stokrig.internal.link.Linearisation;
import org.stokrig.internal.reports.chart.Axis;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.reports.chart.Pen;
import org.stokrig.internal.reports.chart.Point;
import org.stokrig.internal.reports.chart.Trace;
import org.stokrig.internal.reports.chart.Trace.Kind;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.results.Units;
import org.stokrig.internal.solver.Sample;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.LeaveOneOut;
import org.stokrig.model.Observations;
import org.stokrig.model.Prediction;

/** How well each design's model predicts a point that is left out. */
final class Diagnostics {
    private final DesignSet designs;
    private final List<String> drawn;
    private final String response;
    private final Map<String, LeaveOneOut> scores = new LinkedHashMap<>();

    /**
     * A sample mean and its prediction from the other points.
     *
     * @param error their difference; with a link, to first order
     * @param deviation the standard deviation of that error
     */
    record Miss(double observed, double predicted, double error, double deviation) {
        double standardised() {
            return error / deviation;
        }
    }

    Diagnostics(DesignSet designs, List<String> drawn, String response) {
        this.designs = designs;
        this.drawn = drawn;
        this.response = response;
        designs.models().forEach((name, model) -> scores.put(name, model.leaveOneOut()));
    }

    String summary() {
        List<LeaveOneOut> some =
                scores.values().stream().filter(score -> score.points() > 0).toList();
        double points = some.stream().mapToDouble(LeaveOneOut::points).sum();
        double covered = some.stream()
                .mapToDouble(score -> score.coverage() * score.points())
                .sum();
        return some.isEmpty()
                ? "No point can be left out to test the fit."
                : "Left out in turn, " + Units.share(covered / points) + " of the points lie in their 95% intervals.";
    }

    List<Block> blocks() {
        List<Trace> agreement = new ArrayList<>();
        List<Trace> quantiles = new ArrayList<>();
        List<String> undrawn = new ArrayList<>();
        scores.forEach((name, score) -> {
            if (drawn.contains(name)) {
                List<Miss> misses =
                        misses(Objects.requireNonNull(designs.models().get(name)), score);
                Pen pen = Pen.numbered(drawn.indexOf(name));
                agreement.add(Kind.CLOUD.of(name, pen, agreement(misses)));
                quantiles.add(Kind.CLOUD.of(name, pen, quantiles(misses)));
                if (misses.isEmpty()) {
                    undrawn.add(name);
                }
            }
        });
        List<Block> blocks = new ArrayList<>(List.of(
                new Block.Heading("Leave-one-out diagnostics"),
                new Block.Paragraph(
                        "Each sample mean is predicted from the others. If the model is right, the markers"
                                + " follow the dashed lines, 95% of the means lie in their intervals, and the squared errors"
                                + " over their predicted variances average 1. A greater ratio means bands that are too narrow."),
                new Block.Charts(List.of(
                        withDiagonal(
                                "left-out",
                                "Observed against predicted",
                                "predicted " + response,
                                "sample mean",
                                agreement),
                        withDiagonal(
                                "quantiles",
                                "Standardised errors",
                                "normal quantile",
                                "error / its predicted deviation",
                                quantiles)))));
        if (!undrawn.isEmpty()) {
            blocks.add(new Block.Notice(
                    "Too few points, or too little noise, to draw the single errors of " + Units.list(undrawn) + "."));
        }
        blocks.add(new Block.Table(
                List.of("design", "points", "RMSE", "in 95% interval", "error ratio", "log score"),
                scores.entrySet().stream()
                        .map(design -> List.of(
                                design.getKey(),
                                Units.count(design.getValue().points()),
                                Units.number(design.getValue().rmse()),
                                Units.share(design.getValue().coverage()),
                                Units.number(design.getValue().errorRatio()),
                                Units.number(design.getValue().score())))
                        .toList()));
        return blocks;
    }

    /**
     * At a point whose mean has the noise variance s, let h = MSE/s. Leaving it out turns the residual r into r/(1 −
     * h), with the variance s/(1 − h). That loses its digits as s nears zero, so the result is empty unless it agrees
     * with the model's own summary. With a link this holds on its scale, and its slope at the point turns the error
     * into the response's units, as in that summary.
     */
    static List<Miss> misses(KrigingModel model, LeaveOneOut summary) {
        ModelState state = FittedModel.of(model).state();
        Observations runs = model.observations();
        List<Prediction> fitted = FittedModel.of(model)
                .latent(IntStream.range(0, runs.size()).mapToObj(runs::point).toArray(double[][]::new));
        Sample sample = state.sample();
        Linearisation link = state.weighting().link();
        List<Miss> misses = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            double noise = sample.errors()[i] + model.jitter();
            double kept = 1 - fitted.get(i).mse() / noise;
            double slope = link == null ? 1 : link.link().slope(link.latent()[i]);
            if (kept > 0) {
                double error = (sample.values()[i] - fitted.get(i).mean()) / kept;
                double leftOut = sample.values()[i] - error;
                misses.add(new Miss(
                        runs.mean(i),
                        link == null ? leftOut : link.link().mean(leftOut),
                        slope * error,
                        Math.abs(slope) * Math.sqrt(noise / kept)));
            }
        }
        double squares =
                misses.stream().mapToDouble(miss -> miss.error() * miss.error()).sum();
        boolean agrees = misses.size() == summary.points()
                && Math.abs(Math.sqrt(squares / misses.size()) - summary.rmse()) <= 0.01 * summary.rmse();
        return agrees ? misses : List.of();
    }

    private static List<Point> agreement(List<Miss> misses) {
        // Thinning a list that is sorted by the error keeps the worst of each sign.
        return ModelCharts.thinned(misses.stream()
                .sorted(Comparator.comparingDouble(miss -> miss.observed() - miss.predicted()))
                .map(miss -> Point.of(miss.predicted(), miss.observed()))
                .toList());
    }

    private static List<Point> quantiles(List<Miss> misses) {
        double[] errors = misses.stream().mapToDouble(Miss::standardised).toArray();
        Arrays.sort(errors);
        NormalDistribution normal = NormalDistribution.of(0, 1);
        return ModelCharts.thinned(IntStream.range(0, errors.length)
                .mapToObj(i -> Point.of(normal.inverseCumulativeProbability((i + 0.5) / errors.length), errors[i]))
                .toList());
    }

    private static Chart withDiagonal(String name, String title, String x, String y, List<Trace> clouds) {
        DoubleSummaryStatistics range = clouds.stream()
                .flatMap(cloud -> cloud.points().stream())
                .mapToDouble(Point::x)
                .summaryStatistics();
        List<Trace> traces = new ArrayList<>(clouds);
        traces.add(Kind.GUIDE.of(
                "",
                Pen.INK,
                List.of(Point.of(range.getMin(), range.getMin()), Point.of(range.getMax(), range.getMax()))));
        return new Chart(name, title, Axis.linear(x), Axis.linear(y), traces);
    }
}
