package org.stokrig.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Kriging;
import org.stokrig.model.Observations;
import org.stokrig.theory.CovariateLaw;

class ExperimentTest {
    private static final Target TARGET = Target.maxImse(1e-3);
    private static final Target OUT_OF_REACH = Target.maxImse(1e-9);

    private final AtomicInteger calls = new AtomicInteger();

    private double simulate(String design, double[] x, RandomGenerator random) {
        calls.incrementAndGet();
        return (design.equals("up") ? x[0] : 1 - x[0]) + 0.3 * random.nextGaussian();
    }

    private static Experiment on(Simulator simulator, CovariateLaw law) {
        return Experiment.of(simulator, List.of("up", "down"), List.of("x"), law)
                .replications(4);
    }

    @Test
    void goesOnUntilTheTargetIsMetAndLittleFurther() {
        Experiment.Result result = on(this::simulate, Lines.UNIT).run(TARGET, 100_000);
        assertThat(result.targetMet()).isTrue();
        assertThat(result.value())
                .isEqualTo(result.designs()
                        .over(Lines.UNIT)
                        .assess(Goal.minimize(0))
                        .maxImse()
                        .value())
                .isBetween(TARGET.value() / 2, TARGET.value());
        assertThat(result.runs()).isEqualTo(calls.get()).isGreaterThan(20 * 2 * 4);
        assertThat(result.designs().select(new double[] {0.1}, Goal.minimize(0)).design())
                .isEqualTo("up");
    }

    @Test
    void anAdaptiveExperimentMeetsAnIpfsWithFewerRuns() {
        Target target = Target.ipfs(0.01, Goal.minimize(0.01));
        Experiment.Result adaptive =
                on(this::simulate, Lines.UNIT).adaptive(100).run(target, 100_000);
        assertThat(adaptive.targetMet()).isTrue();
        assertThat(adaptive.runs())
                .isEqualTo(calls.get())
                .isLessThan(on(this::simulate, Lines.UNIT).run(target, 100_000).runs());
    }

    @Test
    void anAdaptiveExperimentSpendsItsBudgetExactlyAndResumesWithoutARunTwice() {
        Target target = Target.ipfs(1e-9, Goal.minimize(0));
        Experiment experiment = on(this::simulate, Lines.UNIT).adaptive(20);
        Map<String, Observations> first = new HashMap<>();
        experiment.run(target, 200).designs().models().forEach((name, model) -> first.put(name, model.observations()));
        assertThat(experiment.startingFrom(first).run(target, 233).runs()).isEqualTo(233);
        assertThat(calls).hasValue(233);
        assertThatThrownBy(() -> experiment.run(TARGET, 1000)).hasMessageContaining("must be an IPFS");
    }

    @Test
    void stopsAtTheBudget() {
        Experiment.Result result = on(this::simulate, Lines.UNIT).run(Target.ipfs(1e-6, Goal.minimize(0)), 407);
        assertThat(result.targetMet()).isFalse();
        assertThat(calls).hasValue(400);
    }

    @Test
    void threadsDoNotChangeTheRunsButTheSeedDoes() {
        Experiment experiment = on(this::simulate, Lines.UNIT);
        double value = experiment.run(OUT_OF_REACH, 200).value();
        assertThat(experiment.threads(4).run(OUT_OF_REACH, 200).value()).isEqualTo(value);
        assertThat(experiment.seed(1).run(OUT_OF_REACH, 200).value()).isNotEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({"3, 1, uniform", "215, 1, uniform", "215, 3, uniform", "215, 1, empirical"})
    void runsSurviveAFailureAndNoneIsMadeTwice(int failsAt, int threads, String kind) {
        CovariateLaw law = kind.equals("uniform") ? Lines.UNIT : CovariateLaw.empirical(Lines.grid(12));
        IOException cause = new IOException("licence expired");
        AtomicInteger attempts = new AtomicInteger();
        Simulator failing = (design, x, random) -> {
            if (attempts.incrementAndGet() == failsAt) {
                throw cause;
            }
            return simulate(design, x, random);
        };
        ExperimentException failure = assertThrows(
                ExperimentException.class,
                () -> on(failing, law).threads(threads).run(OUT_OF_REACH, 400));
        assertThat(failure).hasCause(cause).hasMessageContainingAll("design '", "licence expired");
        assertThat(failure.runs().values().stream()
                        .mapToLong(Observations::runs)
                        .sum())
                .isEqualTo(calls.get())
                .isGreaterThanOrEqualTo(failsAt - 1);

        Experiment.Result resumed =
                on(this::simulate, law).startingFrom(failure.runs()).run(OUT_OF_REACH, 400);
        assertThat(calls).hasValue(400);
        Experiment.Result unbroken = on(this::simulate, law).run(OUT_OF_REACH, 400);
        for (String design : List.of("up", "down")) {
            assertThat(sortedMeans(resumed, design)).containsExactly(sortedMeans(unbroken, design), within(1e-14));
        }
    }

    @Test
    void aResponseThatIsNoNumberIsAFailure() {
        assertThatThrownBy(() -> on((design, x, random) -> design.equals("up") ? 1 : Double.NaN, Lines.UNIT)
                        .run(TARGET, 400))
                .hasMessageContainingAll("design 'down'", "NaN")
                .isInstanceOfSatisfying(
                        ExperimentException.class, e -> assertThat(e.runs()).containsOnlyKeys("up"));
    }

    @Test
    void anInterruptionKeepsTheThreadsFlag() {
        Simulator interrupted = (design, x, random) -> {
            throw new InterruptedException();
        };
        assertThrows(
                ExperimentException.class, () -> on(interrupted, Lines.UNIT).run(TARGET, 400));
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void aBudgetOfJustTheFirstPointsIsEnough() {
        assertThat(on(this::simulate, Lines.UNIT).run(TARGET, 160).runs()).isEqualTo(160);
    }

    @Test
    void runsSurviveAFitThatFails() {
        Experiment experiment =
                on(this::simulate, CovariateLaw.uniform(-1, 1)).kriging(Kriging.with(KernelFamily.BROWNIAN));
        assertThatThrownBy(() -> experiment.run(TARGET, 400))
                .hasMessageContaining("could not be fitted")
                .isInstanceOfSatisfying(
                        ExperimentException.class,
                        e -> assertThat(e.runs().get("up").runs()).isEqualTo(80));
    }

    @Test
    void runsFromElsewhereCountAsFirstPoints() {
        Observations earlier = Lines.noisy(Lines.grid(15), x -> x, 0.09, 4, 1);
        on(this::simulate, Lines.UNIT)
                .startingFrom(Map.of("up", earlier, "down", earlier))
                .run(Target.maxImse(1), 1000);
        assertThat(calls).hasValue(5 * 2 * 4);
    }

    @Test
    void refusesWhatMakesNoSenseBeforeAnyRun() {
        Experiment experiment = on(this::simulate, Lines.UNIT);
        assertThatThrownBy(() -> experiment.run(TARGET, 159)).hasMessageContainingAll("budget of 159", "160");
        assertThatThrownBy(() -> experiment.replications(0)).hasMessageContaining("replications");
        assertThatThrownBy(() -> on(this::simulate, Lines.UNIT.repeated(2))).hasMessageContaining("dimension 2");
        assertThatThrownBy(() -> experiment.startingFrom(
                        Map.of("flat", Observations.builder("x").add(0, 1).build())))
                .hasMessageContaining("'flat'");
        assertThat(calls).hasValue(0);
    }

    private static double[] sortedMeans(Experiment.Result result, String design) {
        Observations runs = result.designs().models().get(design).observations();
        return IntStream.range(0, runs.size()).mapToDouble(runs::mean).sorted().toArray();
    }
}
