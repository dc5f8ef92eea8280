package org.stokrig.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.stokrig.decision.Assessment.Estimate;
import org.stokrig.internal.numeric.Moments;
import org.stokrig.model.LeaveOneOut;

/** Makes an {@link Assessment}. */
final class Assessor {
    /** The chance that models which are right draw a warning from one of the two tests. */
    private static final double FALSE_ALARM = 0.01;

    private static final double NOMINAL_COVERAGE = 0.95;

    /** With many points a test finds faults too small to matter, so a fault must also be this large. */
    private static final double POOR_COVERAGE = 0.9;

    private static final double POOR_ERROR_RATIO = 1.5;
    private static final double MUCH_EXTRAPOLATION = 0.1;

    private Assessor() {}

    static Assessment assess(DesignSet set, double[][] points, Goal goal) {
        Forecast forecast = Forecast.of(set.inOrder(), points);
        int[] winners = IntStream.range(0, points.length)
                .map(point -> goal.best(forecast.meansAt(point)))
                .toArray();
        Map<String, Assessment.Design> designs = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        set.models().forEach((name, model) -> {
            int index = designs.size();
            double[] wins = Arrays.stream(winners)
                    .mapToDouble(winner -> winner == index ? 1 : 0)
                    .toArray();
            LeaveOneOut check = model.leaveOneOut();
            designs.put(name, new Assessment.Design(estimate(forecast.mses()[index]), estimate(wins), check));
            doubt(check, FALSE_ALARM / set.models().size())
                    .ifPresent(doubt -> warnings.add("design '" + name + "': " + doubt));
        });
        double extrapolated =
                (double) Arrays.stream(points).filter(set::extrapolates).count() / points.length;
        if (extrapolated > MUCH_EXTRAPOLATION) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%.0f%% of the law lies outside the range of the runs, where nothing checks the models; simulate"
                            + " points there",
                    100 * extrapolated));
        }
        Estimate maxImse = designs.values().stream()
                .map(Assessment.Design::imse)
                .max(Comparator.comparingDouble(Estimate::value))
                .orElseThrow();
        return new Assessment(maxImse, estimate(forecast.pfs(goal)), designs, points.length, extrapolated, warnings);
    }

    private static Estimate estimate(double[] values) {
        double mean = Moments.mean(values);
        return new Estimate(mean, Moments.standardError(values, mean));
    }

    static Optional<String> doubt(LeaveOneOut check, double level) {
        int points = check.points();
        if (points == 0) {
            return Optional.of("no point can be left out, so nothing checks the model; simulate more points");
        }
        int covered = (int) Math.round(check.coverage() * points);
        boolean missesTooOften = check.coverage() < POOR_COVERAGE
                && BinomialDistribution.of(points, NOMINAL_COVERAGE).cumulativeProbability(covered) < level;
        boolean missesTooFar = check.errorRatio() > POOR_ERROR_RATIO
                && ChiSquaredDistribution.of(points).survivalProbability(points * check.errorRatio()) < level;
        if (!missesTooOften && !missesTooFar) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "the model is too sure of itself: its 95%% intervals cover %.0f%% of the points left out, and the"
                        + " squared errors are %.3g times what it predicts. Try smooth noise, another kernel, or more runs",
                100 * check.coverage(),
                check.errorRatio()));
    }
}
