package org.stokrig.internal.verification.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.decision.Plan;
import org.stokrig.decision.Target;
import org.stokrig.internal.numeric.Order;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Kriging;
import org.stokrig.theory.CovariateLaw;

/** Plans to halve the IMSE of a default fit in several covariates, and then adds the points to see. */
@Tag("slow")
class PlanIntervalsTest {
    private static final int REPEATS = 40;
    private static final int TEST_POINTS = 1000;

    /** An upper end beyond this is tested here, which can only count against it. */
    private static final int MOST_POINTS = 500;

    /** {@code reached} is the IMSE at the planned m over the target, and {@code width} the upper end over the lower. */
    private record Followed(boolean held, double reached, double width) {}

    @ParameterizedTest
    @ValueSource(strings = {"branin", "chance", "ripple-skewed", "friedman"})
    void theTargetIsFirstMetWithinTheInterval(String name) {
        Simulation simulation = Simulations.TUNED.stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow();
        List<List<Followed>> repeats = Parallel.map(
                Runtime.getRuntime().availableProcessors(),
                REPEATS,
                seed -> follow(simulation, Seeds.split(seed, name)));
        for (Plan.Method method : Plan.Method.values()) {
            List<Followed> plans =
                    repeats.stream().map(both -> both.get(method.ordinal())).toList();
            long held = plans.stream().filter(Followed::held).count();
            System.out.printf(
                    "%s, %s: held %d of %d, median IMSE over target %.2f, median width %.1f%n",
                    name,
                    method,
                    held,
                    REPEATS,
                    Order.median(plans.stream().mapToDouble(Followed::reached).toArray()),
                    Order.median(plans.stream().mapToDouble(Followed::width).toArray()));
            // An interval that holds 90% of the time holds fewer than 30 of 40 times with probability 0.0015.
            assertThat(held).as("%s", method).isGreaterThanOrEqualTo(30);
        }
    }

    private static List<Followed> follow(Simulation simulation, long seed) {
        Random random = new Random(seed);
        CovariateLaw law = CovariateLaw.uniform(0, 1).repeated(simulation.dimension());
        Kriging kriging = Kriging.with(KernelFamily.MATERN_52)
                .backend(Backends.named("simd").withThreads(1));
        DesignSet designs = DesignSet.of(Map.of("a", kriging.fit(simulation.sample(random))));
        double[][] more = simulation.uniformPoints(MOST_POINTS, random);
        Map<Long, Double> imses = new HashMap<>(Map.of((long) simulation.points(), imse(designs, law)));
        // The same stream for each size nests the samples.
        Function<Long, Double> at = points -> imses.computeIfAbsent(
                Math.min(points, MOST_POINTS),
                size -> imse(
                        designs.update(Map.of(
                                        "a",
                                        simulation.sampleAt(
                                                Arrays.copyOf(more, (int) (size - simulation.points())),
                                                new Random(~seed))))
                                .refit(),
                        law));
        double target = imse(designs, law) / 2;
        return Stream.of(Plan.Method.values())
                .map(method -> {
                    Plan plan = designs.over(law)
                            .testPoints(TEST_POINTS)
                            .subsamples(6)
                            .plan(Target.maxImse(target), method);
                    return new Followed(
                            at.apply(plan.lower()) >= target && at.apply(plan.upper()) <= target,
                            at.apply(plan.points()) / target,
                            (double) plan.upper() / plan.lower());
                })
                .toList();
    }

    private static double imse(DesignSet designs, CovariateLaw law) {
        return designs.over(law)
                .testPoints(TEST_POINTS)
                .assess(Goal.minimize(0))
                .maxImse()
                .value();
    }
}
