package org.stokrig.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.fitting.Caveats;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.theory.CovariateLaw;

class NextRunsTest {
    private static final Goal GOAL = Goal.minimize(0.01);

    /** Designs a and b cross at x = 0.3, and c is far above both. */
    private static DesignSet threeLines(double scale) {
        double[][] grid = Lines.grid(12);
        return Lines.fit(
                Kriging.with(KernelFamily.MATERN_52),
                Lines.exact(grid, x -> scale * 2 * x, x -> scale * scale * 0.05, 5),
                Lines.exact(grid, x -> scale * (1.2 - 2 * x), x -> scale * scale * 0.05, 5),
                Lines.exact(grid, x -> scale * (20 + x), x -> scale * scale * 0.05, 5));
    }

    private static int runs(List<RunRequest> batch, Predicate<RunRequest> which) {
        return batch.stream().filter(which).mapToInt(RunRequest::replications).sum();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 100, 1_000_003})
    void theReplicationsAddUp(int runs) {
        assertThat(runs(threeLines(1).over(Lines.UNIT).next(runs, GOAL, List.of()), any -> true))
                .isEqualTo(runs);
    }

    /** Even sampling would put 2/3 · 0.3 = 20% there. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e6})
    void mostRunsGoWhereTheBestDesignsCrossInAnyUnits(double scale) {
        List<RunRequest> batch = threeLines(scale).over(Lines.UNIT).next(100, Goal.minimize(0.01 * scale), List.of());
        assertThat(runs(batch, run -> !run.design().equals("c") && Math.abs(run.x()[0] - 0.3) < 0.15))
                .isGreaterThan(50);
        assertThat(runs(batch, run -> run.design().equals("a")))
                .as("a batch allows for its own runs")
                .isBetween(25, 60);
    }

    @Test
    void theGoalDecidesWhichDesignsMatter() {
        double[][] grid = Lines.grid(12);
        Analysis analysis = Lines.fit(
                        Lines.KNOWN,
                        Lines.exact(grid, x -> 0, x -> 0.05, 5),
                        Lines.exact(grid, x -> 0.01, x -> 0.05, 5),
                        Lines.exact(grid, x -> 9, x -> 0.05, 5),
                        Lines.exact(grid, x -> 9.01, x -> 0.05, 5))
                .over(Lines.UNIT);
        Predicate<RunRequest> low = run -> run.design().compareTo("c") < 0;
        assertThat(runs(analysis.next(100, GOAL, List.of()), low)).isGreaterThan(80);
        assertThat(runs(analysis.next(100, Goal.maximize(0.01), List.of()), low))
                .isLessThan(20);
    }

    @Test
    void pendingRunsTurnTheBatchToTheOtherDesign() {
        Analysis analysis = threeLines(1).over(Lines.UNIT);
        List<RunRequest> pending = Arrays.stream(Lines.grid(300))
                .map(x -> new RunRequest("a", List.of(x[0]), 20, 0))
                .toList();
        assertThat(runs(analysis.next(40, GOAL, List.of()), run -> run.design().equals("a")))
                .isPositive();
        assertThat(runs(analysis.next(40, GOAL, pending), run -> run.design().equals("a")))
                .isZero();
    }

    @Test
    void aDesignThatLooksHopelessIsStillExploredInBatchesOfOne() {
        Analysis analysis = threeLines(1).over(Lines.UNIT);
        List<RunRequest> pending = new ArrayList<>();
        for (int i = 0; i < 80; i++) {
            pending.addAll(analysis.next(1, GOAL, pending));
        }
        assertThat(runs(pending, run -> run.design().equals("c"))).isBetween(1, 8);
    }

    /** The kernel of b wrongly says that it is flat, so its MSE is tiny also where it has never been run. */
    @Test
    void aFitThatIsSureOfItselfFarFromItsRunsIsTested() {
        Kriging flat = Kriging.with(Kernel.stationary(KernelFamily.MATERN_52, Form.RADIAL, 1e-6, 0.01))
                .noise(Noise.SAMPLE);
        DesignSet designs = DesignSet.of(Map.of(
                "a", Lines.KNOWN.fit(Lines.exact(Lines.grid(20), x -> 1.5 - x, x -> 1, 20)),
                "b", flat.fit(Lines.exact(new double[][] {{0}, {0.05}, {0.1}}, x -> 0, x -> 1, 1000))));
        assertThat(runs(
                        designs.over(Lines.UNIT).next(40, GOAL, List.of()),
                        run -> run.design().equals("b") && run.x()[0] > 0.3))
                .isGreaterThan(10);
    }

    @Test
    void noDesignIsRunWhereItsRunsFail() {
        Map<String, KrigingModel> models = new LinkedHashMap<>(
                Lines.crossing(new double[][] {{0}, {0.1}, {0.5}, {1}}).models());
        models.replaceAll((name, model) -> FittedModel.of(model).with(new Caveats(0, 0, List.of(List.of(0.3)))));
        DesignSet designs = DesignSet.of(models);
        assertThat(designs.over(Lines.UNIT).next(60, GOAL, List.of()))
                .noneMatch(run -> Math.abs(run.x()[0] - 0.3) < 0.1);
        assertThatThrownBy(() -> designs.over(CovariateLaw.uniform(0.25, 0.35)).next(5, GOAL, List.of()))
                .hasMessageContaining("every run failed");
    }

    @Test
    void acrossBatchesNoSeedIsUsedAtTwoPointsOrTwiceByOneDesign() {
        double[][] atoms = Lines.grid(5);
        DesignSet designs = Lines.crossing(new double[][] {{0.1}, {0.4}, {0.9}});
        Map<Long, List<Double>> pointOfSeed = new HashMap<>();
        Map<List<Double>, Long> firstSeeds = new HashMap<>();
        Set<String> used = new HashSet<>();
        Set<String> begun = new HashSet<>();
        for (int round = 0; round < 4; round++) {
            for (RunRequest run : designs.over(CovariateLaw.empirical(atoms)).next(50, GOAL, List.of())) {
                assertThat(run.x()[0]).isIn(0.0, 0.25, 0.5, 0.75, 1.0);
                if (begun.add(run.design() + run.point())) {
                    assertThat(firstSeeds.computeIfAbsent(run.point(), unused -> run.seed()))
                            .isEqualTo(run.seed());
                }
                for (long seed = run.seed(); seed < run.seed() + run.replications(); seed++) {
                    assertThat(seed).isBetween(1L, (long) Integer.MAX_VALUE);
                    assertThat(pointOfSeed.computeIfAbsent(seed, unused -> run.point()))
                            .isEqualTo(run.point());
                    assertThat(used.add(run.design() + seed)).isTrue();
                }
                designs = designs.update(Map.of(
                        run.design(),
                        Observations.builder("x")
                                .addSummary(run.x(), 0.3, 0.05, run.replications())
                                .build()));
            }
        }
        assertThat(begun.size()).as("designs met at some point").isGreaterThan(firstSeeds.size());
    }

    @Test
    void aSingleDesignWithNoNoiseIsRunOnceInEachGap() {
        List<RunRequest> batch = Lines.fit(Lines.KNOWN, Lines.exact(Lines.grid(3), x -> x, x -> 0, 2))
                .over(Lines.UNIT)
                .next(6, GOAL, List.of());
        assertThat(batch).hasSize(6).anyMatch(run -> run.x()[0] < 0.5).anyMatch(run -> run.x()[0] > 0.5);
    }

    @Test
    void refusesWhatItCannotUse() {
        Analysis analysis = Lines.crossing(Lines.grid(4)).over(Lines.UNIT);
        assertThatThrownBy(() -> analysis.next(0, GOAL, List.of())).hasMessageContaining("at least 1");
        assertThatThrownBy(() -> analysis.next(1, GOAL, List.of(new RunRequest("z", List.of(0.5), 1, 0))))
                .hasMessageContainingAll("'z'", "a, b");
        assertThatThrownBy(() -> analysis.next(1, GOAL, List.of(new RunRequest("a", List.of(0.5, 1.0), 1, 0))))
                .isInstanceOf(IllegalArgumentException.class);
    }
}
