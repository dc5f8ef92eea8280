package org.stokrig.internal.solver.choice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stokrig.Refusals.refused;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.failure.LackOfMemoryException;
import org.stokrig.internal.fitting.Fitter;
import org.stokrig.internal.solver.Accuracy;
import org.stokrig.internal.solver.Memory;
import org.stokrig.internal.solver.MemoryBudget;
import org.stokrig.internal.solver.MemoryNeed;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverTask;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Kriging;
import org.stokrig.model.Observations;
import org.stokrig.model.Solver;
import org.stokrig.model.SolverData;

/** Which solver a sample gets, and what the memory allows. */
@Isolated
class SolverChoiceTest {
    private static final KernelFamily EXP = KernelFamily.EXPONENTIAL;
    private static final Backend BACKEND = needing(8);
    private static final MemoryBudget AMPLE = new MemoryBudget(1e12, 1e12);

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

    private static SolverChoice choose(
            String asked, KernelFamily family, int points, int dimension, MemoryBudget memory) {
        return SolverChoice.of(
                asked, new SolverTask(family, points, dimension, true, Accuracy.OF_RESPONSE, memory, BACKEND));
    }

    @ParameterizedTest
    @CsvSource({
        "auto, matern32, 5, 1, state-space",
        "auto, sqexp, 5, 1, dense",
        "auto, linear, 5, 2, dense",
        "auto, linear, 6, 2, finite-rank",
        "auto, exp, 4000, 2, dense",
        "auto, exp, 4001, 2, vecchia or low-rank",
        "vecchia:30, exp, 5, 1, vecchia",
        "vecchia:60, exp, 5, 1, vecchia:60",
        "low-rank, linear, 2, 2, low-rank",
        "low-rank, linear, 3, 2, finite-rank",
        "dense, exp, 5, 1, dense"
    })
    void theSolverFollowsTheKernelAndTheSize(String asked, String family, int points, int dimension, String given) {
        assertThat(choose(asked, KernelFamily.parse(family), points, dimension, AMPLE)
                        .type()
                        .name())
                .isEqualTo(given);
    }

    /** A million points in two covariates need some 720 MB for their neighbours, and 230 MB before any pivots. */
    @ParameterizedTest
    @CsvSource({"1e9, vecchia or low-rank", "5e8, low-rank"})
    void autoDoesWithoutNeighboursWhereTheyHaveNoRoom(double bytes, String given) {
        assertThat(choose("auto", EXP, 1_000_000, 2, new MemoryBudget(bytes, bytes))
                        .type()
                        .name())
                .isEqualTo(given);
    }

    @Test
    void vecchiaDesignsThatCannotAllBeHeldAreRefusedWithTheirTotal() {
        Observations runs = SolverData.runs(100_000, 2, 1, 1);
        MemoryNeed need = choose("vecchia", EXP, runs.size(), 2, AMPLE).memory();
        Map<String, Observations> designs = new HashMap<>();
        while (designs.size() * need.kept() <= Runtime.getRuntime().maxMemory()) {
            designs.put("design " + designs.size(), runs);
        }
        List<String> stages = new ArrayList<>();
        refused(
                () -> Fitter.fitAll(Settings.defaults(EXP).withSolver(Solver.VECCHIA), designs, BACKEND, stages::add),
                "vecchia model of 100000 points",
                String.format("needs %.0f MB", (need.least() + (designs.size() - 1) * need.kept()) / 1e6));
        assertThat(stages).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"vecchia:", "vecchia:0", "vecchia:-3", "vecchia:1001", "vecchia:2.5", "vecchia:99999999999"})
    void aBadNumberOfNeighboursIsNamed(String name) {
        assertThatThrownBy(() -> Solvers.named(name))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(name, "from 1 to 1000");
    }

    @ParameterizedTest
    @CsvSource({
        "auto, 1, 50, state-space",
        "dense, 1, 50, dense",
        "auto, 2, 1001, dense",
        "low-rank, 2, 1000, dense",
        "low-rank, 2, 1001, low-rank"
    })
    void theNoiseTakesNoSlowerASolverThanTheResponse(String asked, int dimension, int points, String given) {
        SolverChoice solver =
                SolverChoice.ofNoise(asked, List.of(choose(asked, EXP, points, dimension, AMPLE)), points);
        assertThat(solver.type().name()).isEqualTo(given);
        assertThat(solver.task().accuracy()).isEqualTo(Accuracy.OF_NOISE);
    }

    /** Each has a tenth of headroom. The linear kernel's rank is 3, and it keeps two factors of that order. */
    @Test
    void eachSolverSetsAsideWhatItHolds() {
        assertThat(choose("dense", EXP, 100, 1, AMPLE).memory().least()).isCloseTo(1.1 * 8e4, withinPercentage(1e-12));
        assertThat(choose("auto", EXP, 100, 1, AMPLE).memory().least()).isCloseTo(1.1 * 320e2, withinPercentage(1e-12));
        assertThat(choose("auto", KernelFamily.LINEAR, 100, 2, AMPLE).memory().least())
                .isCloseTo(1.1 * ((160 + 2 * 24) * 100 + (36 + 2 * 8) * 9), withinPercentage(1e-12));
    }

    /** A dense design of 1500 points keeps 18 MB and peaks at 19.8, so eleven fit in 200 MB and twelve do not. */
    @ParameterizedTest
    @CsvSource({"11, dense", "12, vecchia or low-rank"})
    void equalDesignsAreDenseOnlyIfAllOfThemFit(int designs, String given) {
        MemoryNeed dense = choose("dense", EXP, 1500, 2, AMPLE).memory();
        MemoryBudget memory = MemoryBudget.of(200e6, Collections.nCopies(designs, dense));
        assertThat(choose("auto", EXP, 1500, 2, memory).type().name()).isEqualTo(given);
        assertThat(choose("auto", EXP, 500, 2, memory).type().name()).isEqualTo("dense");
    }

    @Test
    void designsThatCannotAllBeHeldAreRefusedWithTheirTotal() {
        List<MemoryNeed> needs =
                Collections.nCopies(12, choose("dense", EXP, 1500, 2, AMPLE).memory());
        assertThatThrownBy(() -> MemoryBudget.of(200e6, needs).require("the fit", needs))
                .isInstanceOf(LackOfMemoryException.class)
                .hasMessageStartingWith("the fit needs 218 MB, but Java has 200 MB left");
    }

    @Test
    void whatCannotFitIsRefusedWithTheAmountThatItNeeds() {
        String amount = String.format("needs %.0f MB", Memory.needed(300, CRAMPED) / 1e6);
        Observations runs = SolverData.runs(300, 2, 1, 1);
        refused(() -> Memory.require(300, CRAMPED), "dense model of 300 points", amount, "-Xmx", "another solver");
        refused(() -> Kriging.with(EXP).solver(Solver.DENSE).backend(CRAMPED).fit(runs), amount);
        refused(() -> SolverChoice.alone("dense", EXP, Sample.of(runs, new double[300]), CRAMPED), amount);
    }

    /** What earlier tests hold leaves at least a quarter of the heap, which halves a size. */
    @Test
    void theLargestSizeIsThatWhichFillsTheHeap() {
        System.gc();
        assertThat(Memory.available())
                .isBetween(
                        Runtime.getRuntime().maxMemory() / 4,
                        Runtime.getRuntime().maxMemory());
        assertThat(Memory.mostPoints(CRAMPED)).isBetween(100, 200);
    }
}
