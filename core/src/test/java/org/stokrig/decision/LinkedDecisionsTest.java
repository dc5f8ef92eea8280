package org.stokrig.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Kriging;
import org.stokrig.model.Observations;
import org.stokrig.model.Skewed;
import org.stokrig.model.Solver;

/**
 * Decisions on two steep designs, which the default fit gives a link. Design b is a's triple, so it has nine times the
 * MSE.
 */
class LinkedDecisionsTest {
    private static final Goal GOAL = Goal.minimize(0.1);
    private static final int POINTS = 40;
    private static final int REPLICATIONS = 8;
    private static final Kriging DEFAULT = Kriging.with(KernelFamily.MATERN_52);

    private static DesignSet designs(Solver solver, int points, int replications) {
        Observations.Builder triple = Observations.builder("x");
        Skewed.STEEP.rows(points, replications, 1).forEach(row -> triple.add(row[0], 3 * row[1]));
        DesignSet designs =
                Lines.fit(DEFAULT.solver(solver), Skewed.STEEP.runs(points, replications, 1), triple.build());
        assertThat(designs.inOrder()).allMatch(model -> model.link().matches(Skewed.STEEP.link()));
        return designs;
    }

    private static Analysis analysis(Solver solver) {
        return designs(solver, POINTS, REPLICATIONS)
                .over(Lines.UNIT)
                .testPoints(300)
                .subsamples(4);
    }

    /**
     * An IMSE falls no faster than 1/m, and for a Matérn 5/2 kernel as m^(−5/6). So half takes 2 to 2.3 times the
     * points. A plan's interval must reach that, and a spectral plan, which draws no subsamples, be within 1.5 of it.
     */
    @ParameterizedTest
    @CsvSource({
        "DENSE, SPECTRAL",
        "STATE_SPACE, SPECTRAL",
        "LOW_RANK, SPECTRAL",
        "DENSE, SUBSAMPLE",
        "STATE_SPACE, SUBSAMPLE",
        "LOW_RANK, SUBSAMPLE"
    })
    void halfTheImseTakesAboutTwiceThePoints(Solver solver, Plan.Method method) {
        Analysis analysis = analysis(solver);
        double imse = analysis.assess(GOAL).maxImse().value();
        assertThat(analysis.plan(Target.maxImse(imse), method).status()).isEqualTo(Plan.Status.MET);
        Plan plan = analysis.plan(Target.maxImse(imse / 2), method);
        assertThat(plan.status()).isEqualTo(Plan.Status.REACHABLE);
        assertThat(plan.lower()).isLessThanOrEqualTo((long) (2.3 * POINTS));
        assertThat(plan.upper()).isGreaterThanOrEqualTo(2L * POINTS);
        if (method == Plan.Method.SPECTRAL) {
            assertThat((double) plan.points() / POINTS).isBetween(2 / 1.5, 2.3 * 1.5);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DENSE", "STATE_SPACE", "LOW_RANK"})
    void theNoisierDesignGetsMoreRuns(Solver solver) {
        Analysis analysis = analysis(solver);
        long budget = 2 * POINTS * 4 * REPLICATIONS;
        for (Allocation allocation : List.of(
                analysis.allocateForImse(budget),
                analysis.allocateForIpfs(budget, GOAL),
                analysis.allocateByBound(budget))) {
            assertThat(allocation.replications().get("b"))
                    .as("%s", allocation)
                    .isGreaterThan(allocation.replications().get("a"));
            assertThat(allocation.runs()).isLessThanOrEqualTo(budget);
            assertThat(allocation.value()).isLessThan(allocation.equalSplitValue());
        }
    }

    @ParameterizedTest
    @EnumSource(Skewed.class)
    void theForecastImseIsTodaysForTodaysRunsAndFallsWithMore(Skewed simulation) {
        Analysis analysis = Lines.fit(DEFAULT, simulation.runs(POINTS, REPLICATIONS, 2))
                .over(Lines.UNIT)
                .testPoints(300);
        double imse = analysis.assess(GOAL).maxImse().value();
        assertThat(analysis.allocateForImse(POINTS * REPLICATIONS).value()).isCloseTo(imse, withinPercentage(1e-6));
        for (int factor = 4; factor <= 256; factor *= 4) {
            double next = analysis.allocateForImse((long) factor * POINTS * REPLICATIONS)
                    .value();
            assertThat(next).as("with %d times the runs", factor).isLessThan(imse);
            imse = next;
        }
    }

    /** The MSE is in the response's units, so it grows with x. Three points keep a sixth of the range apart. */
    @ParameterizedTest
    @EnumSource(names = {"DENSE", "STATE_SPACE", "LOW_RANK"})
    void pointsAreSuggestedWhereTheResponseIsLeastKnown(Solver solver) {
        assertThat(Arrays.stream(analysis(solver).suggest(3))
                        .mapToDouble(x -> x[0])
                        .toArray())
                .containsExactly(new double[] {1, 5 / 6.0, 4 / 6.0}, within(0.001));
    }

    @Test
    void anExperimentMeetsItsTargetThroughALink() {
        Simulator simulator = (design, x, random) ->
                design.equals("steep") ? Skewed.STEEP.run(x[0], random) : 10 + random.nextGaussian();
        Experiment.Result result = Experiment.of(simulator, List.of("steep", "flat"), List.of("x"), Lines.UNIT)
                .replications(REPLICATIONS)
                .run(Target.maxImse(4), 20_000);
        assertThat(result.targetMet()).isTrue();
        assertThat(result.runs()).isGreaterThan(20 * 2 * REPLICATIONS);
        assertThat(result.designs().models().get("steep").link()).matches(Skewed.STEEP.link());
        // The steep mean passes 10 at 0.707.
        assertThat(result.designs().select(new double[][] {{0.6}, {0.8}}, GOAL))
                .extracting(Selection::design)
                .containsExactly("steep", "flat");
    }
}
