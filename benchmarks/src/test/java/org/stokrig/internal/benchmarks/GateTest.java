package org.stokrig.internal.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.internal.results.BackendResults.BaselineComparison;
import org.stokrig.internal.results.BackendStatus;
import org.stokrig.internal.verification.harness.Depth;

/** The gate on simulated forks. A bound on a count is the rate that the docs promise. */
class GateTest {
    /** The standard deviation of a fork's log time, and of the host's drift from one fork to the next. */
    private static final double SPREAD = 0.07;

    private static final double DRIFT = 0.02;
    private static final int RUNS = 400;
    private static final Cell CELL = new Cell(Operation.COLD, "a", 100, 1);

    private final Random random = new Random(1);
    private double host;

    @Test
    void aBuildAgainstItselfRaisesAnAlarmInUnderOneRunOfAHundred() {
        assertThat(alarms(() -> against(List.of(CELL), 0, 0))).isLessThan(RUNS / 100);
    }

    @Test
    void moreCellsRaiseNoMoreAlarms() {
        List<Cell> cells = IntStream.range(0, 10)
                .mapToObj(m -> new Cell(Operation.FIT, "a", m, 1))
                .toList();
        assertThat(alarms(() -> against(cells, 0, 0))).isLessThan(RUNS / 100);
    }

    @ParameterizedTest
    @CsvSource({"0.15, 1", "0.5, 0.75"})
    void aSlowdownIsCaughtNineTimesInTen(double slowdown, double chance) {
        assertThat(alarms(() -> against(List.of(CELL), slowdown, chance))).isGreaterThan(RUNS * 9 / 10);
    }

    @Test
    void aBaselineCatchesASlowdownInThreeForksOfFourAndSeldomNone() {
        assertThat(alarms(() -> baseline(0.5, 0.75))).isGreaterThan(RUNS * 9 / 10);
        assertThat(alarms(() -> baseline(0, 0))).isLessThan(RUNS / 20);
    }

    @Test
    void aClearCaseStopsEarlyAndTheBuildsSwapPlaces() {
        StringBuilder order = new StringBuilder();
        Ledger ours = Timings.ledger(cell -> Math.signum(order.append('B').length()));
        Ledger theirs = Timings.ledger(cell -> Math.signum(order.append('A').length()));
        new Turns(gate(true, 1), ours, theirs, () -> 0, line -> {}).run(List.of(CELL));
        assertThat(order).hasToString("ABBAABBA");
    }

    @Test
    void whatOnlyOneSideHasIsNamed() {
        BaselineComparison compared = gate(false, 1)
                .compare(
                        List.of(Timings.steady(Operation.FIT, "a", 1, 1), Timings.steady(Operation.FIT, "a", 2, 1)),
                        List.of(Timings.steady(Operation.FIT, "a", 1, 1), Timings.steady(Operation.FIT, "b", 1, 1)),
                        List.of(CELL),
                        List.of(BackendStatus.notLoaded("b", "gone")),
                        Optional.empty());
        assertThat(compared.slower()).isZero();
        assertThat(compared.onlyHere()).contains(List.of("fit on a at m = 2, 1 thread"));
        assertThat(compared.onlyThere())
                .contains(List.of("fit on b at m = 1, 1 thread", CELL + ", as a first estimate"));
        assertThat(compared.lostBackends()).contains(List.of("b"));
        assertThat(compared.failed()).isTrue();
    }

    @Test
    void theOtherBuildHasItsOwnOptionsAndTheUsers() {
        assertThat(Build.exchange(
                        List.of("-Xours", "-XX:+UseG1GC", "-Xmx1g"),
                        List.of("-XX:+UseSerialGC", "-Xours"),
                        List.of("-XX:+UseSerialGC", "-Xtheirs")))
                .containsExactly("-Xtheirs", "-XX:+UseG1GC", "-Xmx1g");
    }

    @Test
    void aWarmForkHasTheJvmsOwnThresholds() {
        String scaling = "-XX:CompileCommand=CompileThresholdScaling,*Product::*,";
        List<String> flags = List.of(
                "-Xmn32m", "-XX:Tier4InvocationThreshold=160000", "-XX:Tier4BackEdgeThreshold=9", scaling + "0.00125");
        assertThat(new Build("", "", flags, Set.of()).warmFlags()).containsExactly("-Xmn32m", scaling + "0.04");
    }

    private static long alarms(Supplier<BaselineComparison> run) {
        return Stream.generate(run)
                .limit(RUNS)
                .filter(BaselineComparison::failed)
                .count();
    }

    private BaselineComparison against(List<Cell> cells, double slowdown, double chance) {
        Ledger ours = build(slowdown, chance, DRIFT);
        Ledger theirs = build(0, 0, DRIFT);
        Gate gate = gate(true, cells.size());
        new Turns(gate, ours, theirs, () -> 0, line -> {}).run(cells);
        return gate.compare(ours.timings(), theirs.timings(), List.of(), List.of(), Optional.empty());
    }

    /** A baseline cannot tell drift from a slowdown, so this host has none. */
    private BaselineComparison baseline(double slowdown, double chance) {
        Ledger earlier = build(0, 0, 0);
        IntStream.range(0, 5).forEach(fork -> earlier.addFork(CELL));
        Plan plan = Plan.of(Depth.QUICK, List.of(CELL.operation()), List.of(CELL.m()), 1, OptionalInt.empty());
        Schedule schedule = new Schedule(plan, build(slowdown, chance, 0), Set.of("a"), () -> 0, line -> {});
        schedule.run(List.of("a"));
        new Baseline(Path.of(""), earlier.timings(), List.of()).settle(gate(false, 1), schedule);
        return gate(false, 1)
                .compare(schedule.ledger().timings(), earlier.timings(), List.of(), List.of(), Optional.empty());
    }

    private Ledger build(double slowdown, double chance, double drift) {
        return Timings.ledger(cell -> {
            host += drift * random.nextGaussian();
            return Math.exp(host + SPREAD * random.nextGaussian()) * (random.nextDouble() < chance ? 1 + slowdown : 1);
        });
    }

    private static Gate gate(boolean paired, int cells) {
        return new Gate(0.15, paired, cells, OptionalInt.empty());
    }
}
