package org.stokrig.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.fitting.FitProgress;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.fitting.Fitter;
import org.stokrig.internal.storage.Json;
import org.stokrig.internal.storage.PackedNumbers;
import org.stokrig.io.ModelFile;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;

/** What auto does just past the size at which it leaves the dense solver. Each point has one run. */
class LargeSampleTest {
    private static final int POINTS = 4001;
    private static final Backend BACKEND = Backends.named("simd");
    private static final double[][] TESTS = SolverData.points(200, 2, 2);

    private static Observations runs(int points, ToDoubleFunction<double[]> truth, double deviation) {
        Random random = new Random(1);
        Observations.Builder runs = SolverData.builder(2);
        Arrays.stream(SolverData.points(points, 2, 1))
                .forEach(x -> runs.add(x, truth.applyAsDouble(x) + deviation * random.nextGaussian()));
        return runs.build();
    }

    private static double rootError(KrigingModel model, ToDoubleFunction<double[]> truth) {
        double[] means = model.means(TESTS);
        return Math.sqrt(IntStream.range(0, means.length)
                .mapToDouble(i -> Math.pow(means[i] - truth.applyAsDouble(TESTS[i]), 2))
                .average()
                .orElseThrow());
    }

    private static KrigingModel reopened(KrigingModel model, Path folder) {
        ModelFile.write(DesignSet.of(Map.of("a", model)), folder.resolve("model.json"));
        return ModelFile.read(folder.resolve("model.json"), BACKEND).models().get("a");
    }

    /** The first 128 points cannot show these ripples. Missing them would leave an error of 0.5. */
    @Test
    void fineDetailIsFoundAndGetsNeighbours() {
        ToDoubleFunction<double[]> ripples = x -> Math.sin(70 * x[0]) * Math.sin(50 * x[1]);
        List<Double> shares = new ArrayList<>();
        FitProgress progress = new FitProgress() {
            @Override
            public void accept(String stage) {}

            @Override
            public void reached(double share) {
                shares.add(share);
            }
        };
        KrigingModel model = Fitter.fitAll(
                        Settings.defaults(KernelFamily.MATERN_52),
                        Map.of("a", runs(POINTS, ripples, 0.1)),
                        BACKEND,
                        progress)
                .get("a");
        assertThat(model.solver()).isEqualTo(Solver.VECCHIA);
        assertThat(FittedModel.of(model).isExact()).isFalse();
        assertThat(FittedModel.of(model).allowsForEstimates()).isTrue();
        assertThat(rootError(model, ripples)).as("below the noise of one run").isLessThan(0.1);
        assertThat(shares).isSorted().last(InstanceOfAssertFactories.DOUBLE).isStrictlyBetween(0.5, 1.0);
    }

    /** The first points cannot show this either. Missing it would leave an error of 0.14. */
    @Test
    void aFaintSmoothSignalIsFoundAndGetsPivots() {
        ToDoubleFunction<double[]> wave = x -> 0.2 * Math.sin(6 * x[0]);
        KrigingModel model =
                Kriging.with(KernelFamily.MATERN_52).backend(BACKEND).fit(runs(POINTS, wave, 1));
        assertThat(model.solver()).isEqualTo(Solver.LOW_RANK);
        assertThat(rootError(model, wave)).isLessThan(0.07);
    }

    /** In six covariates the tolerance needs a greater rank than auto allows, yet neighbours would do worse. */
    @Test
    void aRankThatAutoLimitedStaysAsItIsInAFile(@TempDir Path folder) {
        KrigingModel model = Kriging.with(Kernel.stationary(KernelFamily.MATERN_52, Form.RADIAL, 1, 0.4))
                .noise(Noise.SAMPLE)
                .backend(BACKEND)
                .fit(SolverData.runs(POINTS, 6, 20, 1));
        assertThat(model.solver()).isEqualTo(Solver.LOW_RANK);
        assertThat(model.approximationError()).isGreaterThan(0.02);
        double[][] tests = SolverData.points(5, 6, 2);
        assertThat(reopened(model, folder).predict(tests)).isEqualTo(model.predict(tests));
        assertThat(Json.read(folder.resolve("model.json")).get("version").asInt())
                .isEqualTo(3);
    }

    @Test
    void aModelWithPackedListsOpensWhole(@TempDir Path folder) {
        Observations runs = runs(PackedNumbers.LONGEST_PLAIN_LIST + 1, x -> x[0], 1);
        KrigingModel model = Kriging.with(Kernel.polynomial(1, 1, 1))
                .noise(Noise.POOLED)
                .backend(BACKEND)
                .fit(runs);
        KrigingModel opened = reopened(model, folder);
        assertThat(opened.predict(TESTS)).isEqualTo(model.predict(TESTS));
        assertThat(opened.observations().variance(0)).isNaN();
        JsonNode file = Json.read(folder.resolve("model.json"));
        assertThat(file.get("version").asInt()).isEqualTo(3);
        assertThat(file.at("/designs/0/points/mean").isObject()).isTrue();
    }
}
