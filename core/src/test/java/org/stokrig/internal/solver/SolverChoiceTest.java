package org.stokrig.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stokrig.Refusals.refused;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.solver.woodbury.RankPolicy;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Observations;
import org.stokrig.model.Solver;
import org.stokrig.model.SolverData;
import org.stokrig.model.Trend;

/** Which solver a sample gets, and what the memory allows. */
@Isolated
class SolverChoiceTest {
    private static final KernelFamily EXP = KernelFamily.EXPONENTIAL;
    private static final Backend ROOMY = needing(1);

    /** The whole heap holds a dense fit of 200 points. */
    private static final Backend CRAMPED = needing((int) (Runtime.getRuntime().maxMemory() / (1.1 * 200 * 200)));

    private static Backend needing(int bytesPerEntry) {
        return BuiltInBackend.of(
                "sized",
                "",
                bytesPerEntry,
                (order, threads) -> Backends.named("ejml").newCholesky(order),
                ScalarBlockMath.INSTANCE);
    }

    private static Sample sample(int points, int dimension) {
        double[] errors = new double[points];
        Arrays.fill(errors, 0.01);
        return Sample.of(SolverData.runs(points, dimension, 1, 1), errors);
    }

    @ParameterizedTest
    @CsvSource({
        "AUTO, matern32, 5, 1, STATE_SPACE",
        "AUTO, sqexp, 5, 1, DENSE",
        "AUTO, linear, 5, 2, DENSE",
        "AUTO, linear, 6, 2, FINITE_RANK",
        "AUTO, exp, 10000, 2, DENSE",
        "AUTO, exp, 10001, 2, LOW_RANK",
        "LOW_RANK, linear, 2, 2, LOW_RANK",
        "LOW_RANK, linear, 3, 2, FINITE_RANK",
        "DENSE, exp, 5, 1, DENSE"
    })
    void theSolverFollowsTheKernelAndTheSize(Solver asked, String family, int points, int dimension, Solver given) {
        assertThat(SolverChoice.run(
                        asked, KernelFamily.parse(family), sample(points, dimension), ROOMY, SolverChoice::solver))
                .isEqualTo(given);
    }

    @Test
    void denseFollowsARefusalOnlyForAutoAndWhereItHasRoom() {
        List<SolverChoice> tried = new ArrayList<>();
        Function<SolverChoice, Solver> refusing = route -> {
            tried.add(route);
            if (route.solver() == Solver.LOW_RANK) {
                new RankPolicy(1e-9, 1, true).pivots(SolverData.kernel("exp", 3), sample(9, 2), new int[0], ROOMY);
            }
            return route.solver();
        };
        Sample large = sample(10_001, 2);
        assertThat(SolverChoice.run(Solver.AUTO, EXP, large, ROOMY, refusing)).isEqualTo(Solver.DENSE);
        assertThat(tried.get(0).limits().mostRank()).isBetween(1000, 10_001 / 3);
        assertThatThrownBy(() -> SolverChoice.run(Solver.LOW_RANK, EXP, large, ROOMY, refusing))
                .isInstanceOf(RankPolicy.Refusal.class);
        assertThatThrownBy(() -> SolverChoice.run(Solver.AUTO, EXP, sample(300, 2), CRAMPED, refusing))
                .isInstanceOf(RankPolicy.Refusal.class);
    }

    @ParameterizedTest
    @CsvSource({
        "AUTO, 1, 50, STATE_SPACE, 0",
        "DENSE, 1, 50, DENSE, 0",
        "AUTO, 2, 1001, DENSE, 0",
        "LOW_RANK, 2, 1000, DENSE, 0",
        "LOW_RANK, 2, 1001, LOW_RANK, 512"
    })
    void theNoiseTakesNoSlowerASolverThanTheResponse(Solver asked, int dimension, int points, Solver given, int rank) {
        SolverChoice route = SolverChoice.ofNoise(
                Settings.defaults(EXP).withSolver(asked), SolverData.runs(points, dimension, 1, 1), points, ROOMY);
        assertThat(route.solver()).isEqualTo(given);
        assertThat(route.limits().mostRank()).isEqualTo(rank);
    }

    /** Each has a tenth of headroom. The linear kernel's rank is 3, and it keeps two factors of that order. */
    @Test
    void eachSolverSetsAsideWhatItHolds() {
        Backend backend = needing(8);
        Observations line = SolverData.runs(100, 1, 1, 1);
        Observations plane = SolverData.runs(100, 2, 1, 1);
        assertThat(SolverChoice.bytes(Solver.DENSE, EXP, line, backend)).isCloseTo(1.1 * 8e4, withinPercentage(1e-12));
        assertThat(SolverChoice.bytes(Solver.AUTO, EXP, line, backend)).isCloseTo(1.1 * 320e2, withinPercentage(1e-12));
        assertThat(SolverChoice.bytes(Solver.AUTO, KernelFamily.parse("linear"), plane, backend))
                .isCloseTo(1.1 * ((160 + 2 * 24) * 100 + (36 + 2 * 8) * 9), withinPercentage(1e-12));
        assertThat(SolverChoice.bytes(Solver.LOW_RANK, EXP, plane, backend)).isInfinite();
    }

    @Test
    void whatCannotFitIsRefusedWithTheAmountThatItNeeds() {
        String amount = String.format("needs %.0f MB", Memory.needed(300, CRAMPED) / 1e6);
        refused(() -> Memory.require(300, CRAMPED), "dense model of 300 points", amount, "-Xmx", "another solver");
        refused(() -> SolverChoice.require(Solver.DENSE, EXP, SolverData.runs(300, 2, 1, 1), CRAMPED), amount);
        refused(
                () -> new SolverChoice(Solver.DENSE, new RankPolicy(1, 1, true), CRAMPED)
                        .condition(SolverData.kernel("exp", 1), Trend.NONE, sample(300, 2), 0, new int[0]),
                amount);
        assertThatThrownBy(() -> Memory.require(Solver.LOW_RANK, 300, 2, 300, CRAMPED))
                .hasMessageEndingWith("use fewer points");
    }

    /** What earlier tests hold leaves at least a quarter of the heap, which halves a size. */
    @Test
    void theLargestSizesAreThoseThatFillTheHeap() {
        System.gc();
        assertThat(Memory.available())
                .isBetween(
                        Runtime.getRuntime().maxMemory() / 4,
                        Runtime.getRuntime().maxMemory());
        assertThat(Memory.mostPoints(CRAMPED)).isBetween(100, 200);
        assertThat(Memory.mostRank(1000, 2, CRAMPED)).isBetween(70, 141);
        assertThat(Memory.mostRank(50, 2, ROOMY)).isEqualTo(50);
        assertThat(Memory.fits(100, CRAMPED)).isTrue();
        assertThat(Memory.fits(201, CRAMPED)).isFalse();
    }
}
