package org.stokrig.internal.io.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.fitting.Caveats;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.storage.Checksum;
import org.stokrig.internal.storage.Json;
import org.stokrig.io.InputException;
import org.stokrig.io.ModelFile;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.model.Skewed;
import org.stokrig.model.Solver;
import org.stokrig.model.SolverData;
import org.stokrig.model.Trend;

/** Also makes the models that other tests store. */
public class ModelFileTest {
    private static final double[][] POINTS = {{0.1, 0.9}, {0.5, 0.5}, {3, 0}};

    @TempDir
    Path folder;

    public static DesignSet fit(String kernel, String noise, int runs) {
        Random random = new Random(1);
        Observations.Builder builder = Observations.builder("größe", "x 2");
        for (int i = 0; i < 12; i++) {
            double[] x = {random.nextDouble(), random.nextDouble()};
            builder.add(
                    x,
                    random.doubles(i == 0 ? 1 : runs)
                            .map(u -> Math.sin(3 * x[0]) + x[1] * u)
                            .toArray());
        }
        KrigingModel model = Kriging.with(KernelFamily.parse(kernel))
                .noise(Noise.parse(noise))
                .trend(Trend.LINEAR)
                .fit(builder.build());
        return DesignSet.of(Map.of("=1+1 \"<b>\" 🚀", model));
    }

    /** A model whose file has a link, the parameters' error and every caveat. */
    public static DesignSet linked(Skewed simulation) {
        Observations.Builder builder = Observations.builder("x", "z");
        simulation.rows(20, 8, 1).forEach(row -> builder.add(new double[] {row[0], 7 * row[0] % 1}, row[1]));
        FittedModel model = FittedModel.of(Kriging.with(KernelFamily.MATERN_52).fit(builder.build()));
        assertThat(model.link()).matches(simulation.link());
        return DesignSet.of(Map.of("a", model.with(new Caveats(0.01, 0, List.of(List.of(0.5, 0.1))))));
    }

    @Test
    void aDamagedLinkErrorOrCaveatIsRefused() {
        String[][] damages = {
            {"settings", "link", "\"cubic\"", "'link' has the unknown value 'cubic'"},
            {"link", "type", "\"probit\"", "unknown type 'probit'"},
            {"link", "scale", "0", "scale is zero"},
            {"link", "bound", "null", "'bound' must be a number"},
            {"link", "atTies", "1", "'atTies' must be true or false"},
            {"link", "power", "-1", "power"},
            {"link", "power", "3e9", "power"},
            {"link", "latent", "[0, 0]", "a latent value for each point"},
            {"parameterError", "inflation", "0.5", "does not suit the kernel"},
            {"parameterError", "directions", "[[1, 2]]", "does not suit the kernel"},
            {"caveats", "sharedVariance", "-1", "variance is negative"},
            {"caveats", "borrowedVariance", "\"none\"", "'borrowedVariance' must be a number"},
            {"caveats", "lostPoints", "[[1]]", "does not suit the covariates"}
        };
        Path file = write(linked(Skewed.STEEP));
        JsonNode sound = Json.read(file);
        for (String[] damage : damages) {
            ObjectNode json = sound.deepCopy();
            ((ObjectNode) json.at("/designs/0/" + damage[0]))
                    .set(
                            damage[1],
                            Json.read(
                                            new ByteArrayInputStream(("{\"value\": " + damage[2] + "}")
                                                    .getBytes(StandardCharsets.UTF_8)),
                                            "the damage")
                                    .get("value"));
            Checksum.seal(json);
            Json.write(json, file);
            assertThatThrownBy(() -> ModelFile.read(file), damage[1])
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll(file.toString(), damage[3]);
        }
    }

    private Path write(DesignSet designs) {
        Path file = folder.resolve("model.json");
        ModelFile.write(designs, file);
        return file;
    }

    @ParameterizedTest
    @CsvSource({
        "matern52, smooth, 4",
        "sqexp, sample, 4",
        "matern:0.8, pooled, 4",
        "polynomial:2, polynomial, 4",
        "brownian, polynomial:0.01, 4",
        "exp, smooth, 1"
    })
    void savingAndLoadingChangesNoPrediction(String kernel, String noise, int runs) {
        DesignSet designs = fit(kernel, noise, runs);
        Path file = write(designs);
        designs.models().forEach((name, saved) -> {
            KrigingModel loaded = ModelFile.read(file, saved.backend()).models().get(name);
            assertThat(loaded.predict(POINTS)).isEqualTo(saved.predict(POINTS));
            assertThat(loaded.noiseVariance(POINTS[1])).isEqualTo(saved.noiseVariance(POINTS[1]));
            assertThat(loaded.warnings()).isEqualTo(saved.warnings());
            for (String backend : List.of("ejml", "jblas", "openblas", "simd")) {
                // The noise keeps the condition number below 1e6.
                assertThat(ModelFile.read(file, Backends.named(backend))
                                .models()
                                .get(name)
                                .means(POINTS))
                        .containsExactly(saved.means(POINTS), within(1e-8));
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"matern52, 1, auto", "polynomial:2, 2, auto", "sqexp, 2, low-rank"})
    void aFastSolverIsSavedWithItsModel(String kernel, int dimension, String solver) {
        KrigingModel saved = Kriging.with(SolverData.kernel(kernel, 2))
                .solver(Solver.parse(solver))
                .fit(SolverData.runs(dimension == 1 ? 300 : 60, dimension, 4, 1));
        KrigingModel loaded =
                ModelFile.read(write(DesignSet.of(Map.of("a", saved)))).models().get("a");
        double[][] points = SolverData.points(5, dimension, 2);
        assertThat(loaded.solver()).isEqualTo(saved.solver()).isNotEqualTo(Solver.DENSE);
        assertThat(loaded.approximationError()).isEqualTo(saved.approximationError());
        assertThat(loaded.predict(points)).isEqualTo(saved.predict(points));
        assertThat(loaded.noiseVariance(points[0])).isEqualTo(saved.noiseVariance(points[0]));
        assertThat(loaded.refit().solver()).isEqualTo(saved.solver());
    }

    private Path editedLine(Consumer<ObjectNode> ofDesign) {
        Path file = write(
                DesignSet.of(Map.of("a", Kriging.with(KernelFamily.MATERN_32).fit(SolverData.runs(9, 1, 3, 1)))));
        ObjectNode json = (ObjectNode) Json.read(file);
        ofDesign.accept((ObjectNode) json.at("/designs/0"));
        Checksum.seal(json);
        Json.write(json, file);
        return file;
    }

    @ParameterizedTest
    @CsvSource({
        "auto, 0, that was used",
        "sparse, 0, unknown solver",
        "low-rank, 9, the pivots",
        "low-rank, 1, the pivots"
    })
    void aSolverOrPivotsThatCannotBeAreRefused(String solver, int pivot, String cause) {
        Path file = editedLine(
                design -> design.put("solver", solver).putArray("pivots").add(1).add(pivot));
        assertThatThrownBy(() -> ModelFile.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aFormatterMayRewriteTheFile() throws IOException {
        Path file = write(fit("matern52", "smooth", 4));
        ObjectMapper mapper = new ObjectMapper().configure(JsonNodeFeature.WRITE_PROPERTIES_SORTED, true);
        Files.writeString(
                file,
                mapper.writeValueAsString(mapper.readTree(file.toFile())).replace(".0,", ",") + "\r\n",
                StandardCharsets.UTF_16);
        assertThat(ModelFile.read(file).covariates()).containsExactly("größe", "x 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(?s)\"noise\" : \\{.* | '' | cut short",
                "\"count\" : \\[ 1, 4 | \"count\" : [ 1, 5 | altered",
                "\"version\" : 1 | \"version\" : 99 | use a newer stokrig",
                "\"checksum\" | \"other\" | is missing",
                "stokrig-model | stokrig-backends | not a stokrig-model file"
            })
    void aDamagedOrNewerFileIsRefused(String pattern, String replacement, String cause) throws IOException {
        Path file = write(fit("matern52", "smooth", 4));
        Files.writeString(file, Files.readString(file).replaceFirst(pattern, replacement));
        assertThatThrownBy(() -> ModelFile.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(file.toString(), cause);
    }
}
