package org.stokrig.internal.verification.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stokrig.decision.Decision;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.decision.Selector;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Measurement;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.model.Observations;

/** The cheapest of seven stock levels that keeps the fill rate at 95%, from default fits of both responses. */
final class ConstrainedSelections {
    private static final double LEAST_FILL = 0.95;
    private static final int POINTS = 40;

    /**
     * A design that meets the constraint by less than 1.645 standard errors rightly fails to qualify. Here that is a
     * tenth of the step in fill rate between designs; with 5 runs it is a fifth, and only 79% of the selections are the
     * best.
     */
    private static final int RUNS = 20;

    private static final int TESTS = 200;
    private static final int SAMPLES = 20;

    /** From the cheapest up. Where demand is high and wide, none meets the constraint. */
    private static final List<Stock> DESIGNS =
            IntStream.range(0, 7).mapToObj(i -> new Stock(5 + 1.5 * i)).toList();

    /** The shares of a sample's selections, among the points where some design truly meets the constraint. */
    private record Shares(double breaking, double best) {}

    private record Judged(Shares constrained, Shares plain, Shares safest) {}

    private ConstrainedSelections() {}

    static List<Check> check(Trial trial) {
        List<Judged> samples = trial.repeat("constrained", SAMPLES, ConstrainedSelections::judge);
        return List.of(
                feasible(samples, Judged::constrained),
                feasible(samples, Judged::plain).asControl(".ignored", "the constraint is ignored"),
                best(samples, Judged::constrained),
                best(samples, Judged::safest).asControl(".safest", "the design with the greatest fill rate is taken"));
    }

    private static Check feasible(List<Judged> samples, Function<Judged, Shares> rule) {
        return Measurement.of(samples, sample -> rule.apply(sample).breaking())
                .atMost(
                        "calibration.constraint.met",
                        "where a fill rate of 95% can be had, at most 5% of the selections miss it",
                        0.05,
                        "one less the default confidence");
    }

    private static Check best(List<Judged> samples, Function<Judged, Shares> rule) {
        Measurement share = Measurement.of(samples, sample -> rule.apply(sample).best());
        return Check.atLeast(
                        "calibration.constraint.best",
                        "at least 85% of those selections are the cheapest design that meets it",
                        share.value(),
                        0.85,
                        "the share that constrained selection is built for")
                .allowing(share);
    }

    private static Judged judge(Trial trial) {
        RandomGenerator random = Draw.random(trial);
        double[][] points = Draw.uniformPoints(2, POINTS, random);
        Map<String, Observations> costs = new LinkedHashMap<>();
        Map<String, Observations> fills = new LinkedHashMap<>();
        for (Stock design : DESIGNS) {
            Observations.Builder cost = Observations.builder("median", "spread");
            Observations.Builder fill = Observations.builder("median", "spread");
            for (int run = 0; run < POINTS * RUNS; run++) {
                Stock.Outcome outcome = design.run(points[run / RUNS], random);
                cost.add(points[run / RUNS], outcome.cost());
                fill.add(points[run / RUNS], outcome.fill());
            }
            costs.put(Double.toString(design.level()), cost.build());
            fills.put(Double.toString(design.level()), fill.build());
        }
        DesignSet fill = Fault.NONE.fit(fills, trial.backend());
        Selector cheapest = Fault.NONE.fit(costs, trial.backend()).selector(Goal.minimize(0));
        double[][] tests = Arrays.stream(Draw.uniformPoints(2, TESTS, random))
                .filter(x -> bestFeasible(x).isPresent())
                .toArray(double[][]::new);
        return new Judged(
                shares(cheapest.atLeast(fill, LEAST_FILL), tests),
                shares(cheapest, tests),
                shares(fill.selector(Goal.maximize(0)), tests));
    }

    private static Shares shares(Selector selector, double[][] tests) {
        List<Decision> decisions = selector.decide(tests);
        double breaking = 0;
        double best = 0;
        for (int i = 0; i < tests.length; i++) {
            Stock chosen =
                    new Stock(Double.parseDouble(decisions.get(i).selection().design()));
            breaking += chosen.truth(tests[i]).fill() < LEAST_FILL ? 1 : 0;
            best += bestFeasible(tests[i]).equals(Optional.of(chosen)) ? 1 : 0;
        }
        return new Shares(breaking / tests.length, best / tests.length);
    }

    private static Optional<Stock> bestFeasible(double[] x) {
        return DESIGNS.stream()
                .filter(design -> design.truth(x).fill() >= LEAST_FILL)
                .min(Comparator.comparingDouble(design -> design.truth(x).cost()));
    }
}
