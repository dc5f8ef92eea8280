package org.stokrig.internal.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.results.Advice;
import org.stokrig.internal.results.Advice.Choice;
import org.stokrig.internal.results.BackendCost;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.BackendResults.Time;
import org.stokrig.internal.results.BackendStatus;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.internal.verification.harness.Synthetic;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Observations;
import org.stokrig.model.Solver;

/** Whole default runs on simulated forks. */
class AdviceTest {
    private static final List<String> BACKENDS = List.of("ejml", "jblas", "openblas", "simd");

    /** A backend's start, its time for one search, and its GFLOP/s. */
    private static final Map<String, List<Double>> TRUTH = Map.of(
            "ejml",
            List.of(0.2, 0.5, 5.0),
            "jblas",
            List.of(0.6, 0.3, 12.0),
            "openblas",
            List.of(0.45, 0.16, 40.0),
            "simd",
            List.of(0.9, 0.06, 50.0));

    private final Random random = new Random(1);

    @TempDir
    private Path folder;

    @Test
    void theCostsAreThoseThatMadeTheTimes() {
        for (BackendCost cost : run(AdviceTest::truth, 0).costs().orElseThrow()) {
            List<Double> truth = TRUTH.get(cost.backend());
            assertThat(cost.gflops()).isCloseTo(truth.get(2), within(1e-9));
            assertThat(cost.searchSeconds()).isCloseTo(truth.get(1), within(1e-9));
            assertThat(cost.starts())
                    .hasSize(2)
                    .allSatisfy(start -> assertThat(start.seconds()).isCloseTo(truth.get(0), within(1e-9)));
        }
    }

    @Test
    void autoWeighsTheStartAgainstAllTheDesigns() {
        Profile.save(run(AdviceTest::truth, 0), folder);
        Profile profile = Profile.read(folder.resolve(BackendResults.FILE_NAME));
        assertThat(profile.order(Work.ofFit(60, 3))).first().isEqualTo("ejml");
        assertThat(profile.order(Work.ofFit(350, 3))).first().isEqualTo("openblas");
        assertThat(profile.order(Work.ofFit(350, 3).times(12))).first().isEqualTo("simd");
        assertThat(profile.order(Work.ofFit(1000, 15))).first().isEqualTo("simd");
        assertThat(profile.order(Work.LONG)).first().isEqualTo("simd");
    }

    @Test
    void aSolverThatNeedsNoBackendGetsTheOneThatStartsSoonest() {
        Observations.Builder line = Synthetic.builder(1);
        IntStream.range(0, 3000).forEach(i -> line.addSummary(new double[] {i}, i, 1, 5));
        List<Observations> designs = List.of(line.build());
        Settings settings = Settings.defaults(KernelFamily.MATERN_52);
        assertThat(Profile.builtIn(Work.ofFit(settings, designs, 2))).first().isEqualTo("ejml");
        assertThat(Profile.builtIn(Work.ofFit(settings.withSolver(Solver.DENSE), designs, 2)))
                .first()
                .isNotEqualTo("ejml");
    }

    @Test
    void noisyRunsGiveOneAdviceWhichAutoFollows() {
        for (int run = 0; run < 20; run++) {
            BackendResults results = run(cell -> truth(cell) * Math.exp(0.07 * random.nextGaussian()), 0);
            Advice advice = results.advice().orElseThrow();
            assertThat(advice.programs()).extracting(Choice::backend).containsExactly("simd", "openblas", "ejml");
            assertThat(advice.ejmlAndJblas().orElseThrow().backend()).isEqualTo("jblas");
            Profile profile = new Profile(results.machine(), results.costs().orElseThrow(), List.of(), true);
            assertThat(profile.order(Work.LONG)).first().isEqualTo("simd");
            assertThat(advice.commands())
                    .hasSize(2)
                    .allSatisfy(choice -> assertThat(profile.order(Work.ofBenchmark(choice.m())))
                            .first()
                            .isEqualTo(choice.backend()));
            assertThat(results.measurements()).allMatch(time -> time.forks() >= (time.rank() == null ? 2 : 5));
            assertThat(Stream.concat(advice.programs().stream(), advice.commands().stream()))
                    .allMatch(Choice::settled);
        }
    }

    @Test
    void aClearLoserIsDroppedButEjmlAndJblasAreNot() {
        List<Time> times = run(AdviceTest::truth, 0).measurements();
        assertThat(times)
                .filteredOn(time -> time.method().equals("default"))
                .extracting(Time::forks)
                .containsExactly(2, 2, 2, 5);
        assertThat(times)
                .filteredOn(time -> time.method().equals("flagless"))
                .extracting(Time::forks)
                .containsExactly(5, 5, 5);
    }

    @Test
    void pastItsBudgetARunCallsNothingTheFastest() {
        assertThat(run(AdviceTest::truth, 1000).measurements())
                .allMatch(time -> time.forks() == 2 && time.rank() == null);
    }

    @Test
    void aFailedForkCostsItsCellAlone() {
        Cell doomed = new Cell(Operation.CHOLESKY, "simd", 2000, 1);
        Ledger ledger = Timings.ledger(cell -> {
            if (cell.equals(doomed)) {
                throw new IllegalStateException("its JVM crashed");
            }
            return truth(cell);
        });
        new Schedule(plan(), ledger, TRUTH.keySet(), () -> 0, line -> {}).run(BACKENDS);
        assertThat(ledger.failures()).containsOnlyKeys(doomed);
        assertThat(ledger.timings()).hasSize(plan().cells(BACKENDS).size() - 1);
    }

    @Test
    void aPartialRunPutsTheProfileAsideUntilTheNextWholeOne() {
        BackendResults whole = run(AdviceTest::truth, 0);
        Profile.save(whole, folder);
        for (int again = 0; again < 2; again++) {
            Profile.save(results(List.of(Timings.steady(Operation.CHOLESKY, "jblas", 100, 1)), false), folder);
            assertThat(Profile.read(folder.resolve(BackendResults.FILE_NAME)).whole())
                    .isFalse();
            assertThat(Profile.read(folder.resolve(Profile.KEPT)).costs())
                    .isEqualTo(whole.costs().orElseThrow());
        }
        Profile.save(whole, folder);
        assertThat(folder.resolve(Profile.KEPT)).doesNotExist();
    }

    private static double truth(Cell cell) {
        List<Double> costs = TRUTH.get(cell.backend());
        return switch (cell.operation()) {
            case CHOLESKY -> Math.pow(cell.m(), 3) / 3e9 / costs.get(2);
            case COLD -> costs.get(0) + Work.ofBenchmark(cell.m()).warmSeconds(costs.get(1), costs.get(2));
            default -> costs.get(1);
        };
    }

    private static Plan plan() {
        return Plan.of(Depth.STANDARD, List.of(), List.of(), 1, OptionalInt.empty());
    }

    private static BackendResults run(ToDoubleFunction<Cell> seconds, double clock) {
        Ledger ledger = Timings.ledger(seconds);
        new Schedule(plan(), ledger, TRUTH.keySet(), () -> clock, line -> {}).run(BACKENDS);
        return results(ledger.timings(), true);
    }

    private static BackendResults results(List<Timing> timings, boolean whole) {
        List<BackendStatus> statuses = BACKENDS.stream()
                .map(name -> BackendStatus.checked(name, "made up", 1, List.of()))
                .toList();
        return new Findings(plan(), statuses, timings, List.of(Integer.MAX_VALUE))
                .results("bench", "made up", whole, Optional.empty(), List.of(), Optional.empty(), Optional.empty());
    }
}
