package org.stokrig.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.fitting.Refits;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.model.Prediction;
import org.stokrig.theory.CovariateLaw;

class AllocationTest {
    private static final Goal GOAL = Goal.minimize(0.02);
    private static final int POINTS = 25;
    private static final int MADE = 3;
    private static final int REPLICATIONS = 60;
    private static final double[][] TEST_POINTS = Lines.UNIT.sample(300, 2);
    private static final CovariateLaw LAW = CovariateLaw.empirical(TEST_POINTS);

    /** Ten times as noisy, in variance and in standard deviation, with the kernel given and estimated. */
    @ParameterizedTest
    @CsvSource({"10, given", "100, given", "10, estimated", "100, estimated"})
    void beatsTheEqualSplitAndMatchesBruteForce(double noisier, String kernel) {
        double[][] points = Lines.UNIT.sample(POINTS, 1);
        DesignSet designs = Lines.fit(
                kernel.equals("given") ? Kriging.with(Lines.KERNEL) : Kriging.with(KernelFamily.MATERN_52),
                Lines.noisy(points, x -> Math.sin(6 * x), 0.05, MADE, 1),
                Lines.noisy(points, x -> Math.cos(6 * x), 0.05 * noisier, MADE, 2),
                Lines.noisy(points, x -> -Math.sin(5 * x), 0.05, MADE, 3));
        Map<List<Integer>, Forecast> all = everySplit(designs, kernel);
        Analysis analysis = designs.over(LAW);
        long budget = POINTS * REPLICATIONS;
        String name = noisier + " times the variance, kernel " + kernel;
        assertThat(excess(name + ", imse", analysis.allocateForImse(budget), all, Forecast::maxImse))
                .isLessThan(0.02);
        assertThat(excess(name + ", ipfs", analysis.allocateForIpfs(budget, GOAL), all, split -> split.ipfs(GOAL)))
                .isLessThan(0.02);
        // The bound is another function than the IMSE, so it is held to the equal split alone.
        excess(name + ", bound", analysis.allocateByBound(budget), all, Forecast::maxImse);
    }

    /** Checks an allocation's figures and that it beats the equal split. Returns its share above the best. */
    private static double excess(
            String name, Allocation allocation, Map<List<Integer>, Forecast> all, ToDoubleFunction<Forecast> measure) {
        double reached = measure.applyAsDouble(
                all.get(List.copyOf(allocation.replications().values())));
        double equal = measure.applyAsDouble(all.get(Collections.nCopies(3, REPLICATIONS / 3)));
        double best = all.values().stream().mapToDouble(measure).min().orElseThrow();
        System.out.printf(
                "allocation, %s: %s, %.3f of the equal split, %.4f of brute force%n",
                name, allocation.replications(), reached / equal, reached / best);
        assertThat(allocation.value()).isCloseTo(reached, withinPercentage(1e-6));
        assertThat(allocation.equalSplitValue()).isCloseTo(equal, withinPercentage(1e-6));
        assertThat(reached).isLessThan(equal);
        return reached / best - 1;
    }

    /**
     * Every way to divide the replications. A given kernel has no error of its own, so fresh fits can stand as the
     * reference.
     */
    private static Map<List<Integer>, Forecast> everySplit(DesignSet designs, String kernel) {
        List<List<double[]>> mses = designs.inOrder().stream()
                .map(model -> IntStream.rangeClosed(1, REPLICATIONS)
                        .mapToObj(n -> kernel.equals("given")
                                ? mseWith(model, n)
                                : Refits.mseByReplications(model, TEST_POINTS).apply(n))
                        .toList())
                .toList();
        double[][] means = Forecast.of(designs.inOrder(), TEST_POINTS).means();
        Map<List<Integer>, Forecast> all = new HashMap<>();
        for (int a = MADE; a < REPLICATIONS; a++) {
            for (int b = MADE; a + b + MADE <= REPLICATIONS; b++) {
                int c = REPLICATIONS - a - b;
                double[][] split = {
                    mses.get(0).get(a - 1), mses.get(1).get(b - 1), mses.get(2).get(c - 1)
                };
                all.put(List.of(a, b, c), new Forecast(means, split));
            }
        }
        return all;
    }

    private static double[] mseWith(KrigingModel model, int replications) {
        double[][] points =
                IntStream.range(0, POINTS).mapToObj(model.observations()::point).toArray(double[][]::new);
        Observations runs = Lines.exact(points, x -> 0, model::noiseVariance, replications);
        return Kriging.with(model.kernel()).noise(Noise.SAMPLE).fit(runs).predict(TEST_POINTS).stream()
                .mapToDouble(Prediction::mse)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(longs = {74, 80, 81, 500, 10_001, 1_000_000_007})
    void keepsToTheBudgetWhenTheDesignsDifferInTheirPoints(long budget) {
        Analysis analysis = Lines.fit(
                        Lines.KNOWN,
                        Lines.exact(Lines.grid(7), x -> x, x -> 1, 2),
                        Lines.exact(Lines.grid(30), x -> 1 - x, x -> 4, 2))
                .over(LAW);
        for (Allocation allocation : List.of(
                analysis.allocateForImse(budget),
                analysis.allocateForIpfs(budget, GOAL),
                analysis.allocateByBound(budget))) {
            assertThat(allocation.replications().values()).allMatch(n -> n >= 2);
            assertThat(allocation.runs())
                    .isEqualTo(7L * allocation.replications().get("a")
                            + 30L * allocation.replications().get("b"))
                    .isLessThanOrEqualTo(budget);
        }
        assertThat(analysis.allocateForImse(budget).runs()).isGreaterThan(budget - 7);
    }

    @Test
    void aDesignWithNoNoiseGetsNoMoreRuns() {
        Analysis analysis = Lines.fit(
                        Lines.KNOWN,
                        Lines.exact(Lines.grid(3), x -> x, x -> 0, 2),
                        Lines.exact(Lines.grid(30), x -> 1 - x, x -> 0.01, 2))
                .over(LAW);
        assertThat(analysis.allocateForImse(306).replications()).isEqualTo(Map.of("a", 2, "b", 10));
        assertThat(analysis.allocateByBound(306).replications()).isEqualTo(Map.of("a", 2, "b", 10));
    }

    @ParameterizedTest
    @ValueSource(longs = {100, 450, 460, 700, 5000})
    void bringingEachPointUpToItsReplicationsSpendsWhatIsReported(long budget) {
        Observations uneven = Lines.exact(Lines.grid(10), x -> 1 - x, x -> 4, 2).toBuilder()
                .addSummary(new double[] {0.05}, 0.95, 4, 30)
                .build();
        DesignSet designs = Lines.fit(Lines.KNOWN, Lines.exact(Lines.grid(10), x -> x, x -> 0.01, 40), uneven);
        Analysis analysis = designs.over(LAW);
        for (Allocation allocation : List.of(
                analysis.allocateForImse(budget),
                analysis.allocateForIpfs(budget, GOAL),
                analysis.allocateByBound(budget))) {
            long spent = 0;
            for (String name : List.of("a", "b")) {
                Observations made = designs.models().get(name).observations();
                int level = allocation.replications().get(name);
                spent += IntStream.range(0, made.size())
                        .map(i -> Math.max(level, made.count(i)))
                        .sum();
            }
            assertThat(spent).isEqualTo(allocation.runs()).isBetween(budget - 21, Math.max(450, budget));
        }
    }

    @Test
    void theSearchsIpfsIsThatOfAForecastWhateverItWasAskedBefore() {
        double[][] grid = Lines.grid(8);
        List<KrigingModel> models = Lines.fit(
                        Lines.KNOWN,
                        Lines.exact(grid, x -> x, x -> 1, 2),
                        Lines.exact(grid, x -> 1 - x, x -> 2, 2),
                        Lines.exact(grid, x -> 0.4, x -> 3, 2))
                .inOrder();
        List<MseByReplications> curves = models.stream()
                .map(model -> new MseByReplications(model, TEST_POINTS))
                .toList();
        double[][] means = Forecast.of(models, TEST_POINTS).means();
        IpfsByReplications ipfs = new IpfsByReplications(curves, means, GOAL);
        for (int[] n : new int[][] {{2, 2, 2}, {9, 2, 2}, {9, 2, 30}, {3, 50, 30}, {2, 2, 2}}) {
            double[][] mses = IntStream.range(0, 3)
                    .mapToObj(i -> curves.get(i).interpolated(n[i]))
                    .toArray(double[][]::new);
            assertThat(ipfs.at(n)).isCloseTo(new Forecast(means, mses).ipfs(GOAL), withinPercentage(1e-10));
        }
    }

    @Test
    void oneDesignGetsTheWholeBudget() {
        Analysis analysis = Lines.fit(Lines.KNOWN, Lines.exact(Lines.grid(10), x -> x, x -> 1, 2))
                .over(LAW);
        assertThat(analysis.allocateForImse(75).replications()).isEqualTo(Map.of("a", 7));
        assertThat(analysis.allocateForIpfs(75, GOAL).replications()).isEqualTo(Map.of("a", 7));
        assertThatThrownBy(() -> analysis.allocateForImse(9)).hasMessageContainingAll("budget of 9", "takes 10");
        assertThatThrownBy(() -> analysis.allocateForImse(Long.MAX_VALUE)).hasMessageContaining("too large");
    }
}
