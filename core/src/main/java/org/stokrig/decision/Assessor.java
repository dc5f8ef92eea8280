package org.stokrig.decision;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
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

    static ConstrainedAssessment assess(Selector selector, double[][] points) {
        DesignSet set = selector.designs();
        Forecast forecast = Forecast.of(set.inOrder(), points);
        List<Decision> decisions = selector.decide(points, forecast);
        Map<String, Assessment.Design> designs = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        double level =
                FALSE_ALARM / set.models().size() / (1 + selector.constraints().size());
        set.models().forEach((name, model) -> {
            int index = designs.size();
            Estimate wins = share(
                    decisions,
                    made -> made.qualifies() && made.selection().design().equals(name));
            LeaveOneOut check = model.leaveOneOut();
            designs.put(name, new Assessment.Design(estimate(forecast.mses()[index]), wins, check));
            doubt(check, level).ifPresent(doubt -> warnings.add("design '" + name + "': " + doubt));
        });
        for (int i = 0; i < selector.constraints().size(); i++) {
            String constraint = "constraint " + (i + 1);
            selector.constraints()
                    .get(i)
                    .response()
                    .models()
                    .forEach((name, model) -> doubt(model.leaveOneOut(), level)
                            .ifPresent(doubt -> warnings.add(constraint + ", design '" + name + "': " + doubt)));
        }
        double extrapolated =
                share(decisions, made -> made.selection().extrapolated()).value();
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
        Estimate ipfs = mean(decisions, made -> made.selection().pfs());
        return new ConstrainedAssessment(
                new Assessment(maxImse, ipfs, designs, points.length, extrapolated, warnings),
                share(decisions, Decision::qualifies),
                mean(decisions, Decision::feasible));
    }

    private static Estimate share(List<Decision> decisions, Predicate<Decision> counted) {
        return mean(decisions, made -> counted.test(made) ? 1 : 0);
    }

    private static Estimate mean(List<Decision> decisions, ToDoubleFunction<Decision> value) {
        return estimate(decisions.stream().mapToDouble(value).toArray());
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
