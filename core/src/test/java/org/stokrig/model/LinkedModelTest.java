package org.stokrig.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stokrig.model.LinkTest.DEFAULT;
import static org.stokrig.model.LinkTest.POINTS;
import static org.stokrig.model.LinkTest.assertHoldsTheTruth;
import static org.stokrig.model.LinkTest.assertSame;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.storage.Json;
import org.stokrig.io.ModelFile;

/** A model with a link, through its life, on each solver that can serve one. */
class LinkedModelTest {
    /**
     * The link is moved until no latent value changes by 0.02, which leaves half its square: far below 2% of a standard
     * error here.
     */
    private static final double SAME_WEIGHTS = 0.02;

    private static final Map<List<Object>, KrigingModel> MODELS = new ConcurrentHashMap<>();

    @TempDir
    Path folder;

    static Stream<Object[]> cases() {
        return Stream.of(Skewed.values())
                .flatMap(simulation -> Stream.of(Solver.DENSE, Solver.STATE_SPACE, Solver.LOW_RANK)
                        .map(solver -> new Object[] {simulation, solver}));
    }

    private static KrigingModel model(Skewed simulation, Solver solver) {
        return MODELS.computeIfAbsent(
                List.of(simulation, solver), key -> DEFAULT.solver(solver).fit(simulation.runs(40, 8, 7)));
    }

    private KrigingModel reopened(KrigingModel model) {
        Path file = folder.resolve("model.json");
        ModelFile.write(DesignSet.of(Map.of("a", model)), file);
        assertThat(Json.read(file).get("version").asInt()).isEqualTo(2);
        return ModelFile.read(file, model.backend()).models().get("a");
    }

    /** The low-rank solver leaves out at most 0.02 of the MSE, whose root bounds the change in a mean. */
    @ParameterizedTest
    @MethodSource("cases")
    void itIsTheSameOnEverySolver(Skewed simulation, Solver solver) {
        KrigingModel model = model(simulation, solver);
        assertThat(model.solver()).isEqualTo(solver);
        assertThat(model.link()).matches(simulation.link());
        assertHoldsTheTruth(model, simulation::truth);
        assertSame(
                model.intervals(POINTS, 0.5),
                model(simulation, Solver.DENSE).intervals(POINTS, 0.5),
                solver == Solver.LOW_RANK ? Math.sqrt(0.02) : LinkTest.SAME_FIT);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void savingAndOpeningChangesNothing(Skewed simulation, Solver solver) {
        KrigingModel saved = model(simulation, solver);
        KrigingModel opened = reopened(saved);
        assertThat(opened.link()).isEqualTo(saved.link());
        assertThat(opened.intervals(POINTS, 0.95)).isEqualTo(saved.intervals(POINTS, 0.95));
        assertThat(opened.noiseVariance(0.5)).isEqualTo(saved.noiseVariance(0.5));
        assertThat(opened.logLikelihood()).isEqualTo(saved.logLikelihood());
        assertThat(opened.refit().intervals(POINTS, 0.95)).isEqualTo(saved.intervals(POINTS, 0.95));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void anUpdateKeepsTheLinkAndTheKernelAndLearnsFromTheRuns(Skewed simulation, Solver solver) {
        KrigingModel model = model(simulation, solver);
        // One point to append, many new points, and repeats at every old one.
        for (int points : new int[] {1, 16, 40}) {
            Observations more = simulation.runs(points, 24, 8);
            KrigingModel updated = model.update(more);
            assertThat(updated.observations().size()).isEqualTo(points == 40 ? 40 : 40 + points);
            assertThat(updated.kernel()).isEqualTo(model.kernel());
            assertThat(updated.link()).isEqualTo(model.link());
            assertThat(latentMse(updated)).isLessThan(latentMse(model));
            assertHoldsTheTruth(updated, simulation::truth);
            assertSame(reopened(updated).intervals(POINTS, 0.95), updated.intervals(POINTS, 0.95), 1e-6);
        }
    }

    private static double latentMse(KrigingModel model) {
        return FittedModel.of(model).latent(new double[][] {{0.5}}).get(0).mse();
    }

    @ParameterizedTest
    @EnumSource(Skewed.class)
    void anAppendedPointGivesWhatAFreshFactorisationDoes(Skewed simulation) {
        Observations more = simulation.runs(1, 8, 9);
        KrigingModel dense = model(simulation, Solver.DENSE);
        assertSame(
                dense.update(more).intervals(POINTS, 0.5),
                model(simulation, Solver.STATE_SPACE).update(more).intervals(POINTS, 0.5),
                SAME_WEIGHTS);
        assertThat(dense.update(more).refit().predict(POINTS))
                .isEqualTo(DEFAULT.solver(Solver.DENSE)
                        .fit(dense.update(more).observations())
                        .predict(POINTS));
    }

    @ParameterizedTest
    @EnumSource(Skewed.class)
    void runsBeyondTheLinksBoundForceARefit(Skewed simulation) {
        double beyond = simulation == Skewed.MIRRORED ? 600 : -100;
        Observations more = Observations.builder("x")
                .addSummary(new double[] {0.21}, beyond, 0.01, 50)
                .build();
        KrigingModel updated = model(simulation, Solver.DENSE).update(more);
        assertThat(updated.warnings())
                .anyMatch(warning -> warning.contains("contradict") && warning.contains("x = 0.21"));
        assertThat(updated.predict(POINTS)).isEqualTo(updated.refit().predict(POINTS));
    }
}
