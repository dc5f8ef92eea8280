package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaStaticInitializer;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.benchmarks.Profile;
import org.stokrig.internal.benchmarks.Work;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.ResultFormat;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.internal.storage.Json;

/** Files of each version of each format, which every later stokrig must open. They are never made again. */
class FixturesTest {
    private static final Path FIRST = Path.of("src/test/resources/fixtures/1");
    private static final Path POINTS = FIRST.resolve("points.csv");

    /** 100·condition·ε, where no condition number among these models reaches 1e6 and no value 100. */
    private static final double ROUNDING = 100 * 1e6 * 0x1p-53 * 100;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"smooth", "sample", "polynomial", "brownian", "state-space", "finite-rank", "low-rank"})
    void aModelPredictsWhatItDid(String name) throws IOException {
        Run then = new Run(0, Files.readString(FIRST.resolve(name + ".csv")), "");
        Run now = Run.of("predict", FIRST.resolve(name + ".json"), POINTS).succeeds();
        for (String column : List.of("mean", "mse", "noise_variance")) {
            assertThat(now.column(column)).isNotEmpty().containsExactly(then.column(column), within(ROUNDING));
        }
        assertThat(now.column("total_mse")).isEqualTo(now.column("mse"));
    }

    @Test
    void aModelOnALogScalePredictsWhatItDid() throws IOException {
        Path predictions = FIRST.resolveSibling("2/log-scale.csv");
        Run then = new Run(0, Files.readString(predictions), "");
        Run now = Run.of("predict", FIRST.resolveSibling("2/log-scale.json"), predictions)
                .succeeds();
        for (String column : List.of("mean", "mse", "noise_variance")) {
            assertThat(now.column(column)).isNotEmpty().containsExactly(then.column(column), within(ROUNDING));
        }
    }

    /** Its designs have a log link and a lost point, a logit, borrowed noise, and shared random numbers. */
    @Test
    void aModelWithLinksAndCaveatsPredictsAndWarnsAsItDid() throws IOException {
        Path model = FIRST.resolveSibling("2/links.json");
        Run then = new Run(0, Files.readString(FIRST.resolveSibling("2/links.csv")), "");
        Run now = Run.with("x\n0.05\n0.52\n1.1\n", Map.of(), "predict", model, "-")
                .succeeds();
        for (String column : List.of("mean", "mse", "noise_variance", "total_mse", "lower", "upper")) {
            assertThat(now.column(column)).isNotEmpty().containsExactly(then.column(column), within(ROUNDING));
        }
        assertThat(Run.of("suggest", model).succeeds().err()).contains("'steep': every run failed at x = 0.5,");
    }

    /**
     * The points lie on a grid, so this also holds how ties between neighbours are broken. The second has packed lists.
     */
    @ParameterizedTest
    @ValueSource(strings = {"3/vecchia.json", "3/packed.json"})
    void aVecchiaModelPredictsWhatItDid(String name) throws IOException {
        Path predictions = FIRST.resolveSibling("3/vecchia.csv");
        Run then = new Run(0, Files.readString(predictions), "");
        Run now = Run.of("predict", FIRST.resolveSibling(name), predictions).succeeds();
        for (String column : List.of("mean", "mse", "noise_variance", "total_mse")) {
            assertThat(now.column(column)).isNotEmpty().containsExactly(then.column(column), within(ROUNDING));
        }
    }

    @Test
    void aModelKeepsItsGoalAndItsLaw() {
        Run run = Run.of("assess", FIRST.resolveSibling("3/goal.json"), "--test-points=10", "--json")
                .succeeds();
        assertThat(run.json().get("maximize").asBoolean()).isTrue();
        assertThat(run.json().get("delta").asDouble()).isEqualTo(0.25);
        assertThat(run.err()).contains("truncated-normal:0.5:0.2:0.0:1.0 x integer:1:3");
    }

    @Test
    void everyVersionOfEveryFormatHasAFixture() throws IOException, IllegalAccessException {
        List<FileFormat> kept;
        try (Stream<Path> files = Files.walk(FIRST.resolve(".."))) {
            kept = files.filter(file -> file.toString().endsWith(".json"))
                    .map(Json::read)
                    .map(json -> new FileFormat(
                            json.path("format").asText(), json.path("version").asInt()))
                    .toList();
        }
        List<FileFormat> written = new ArrayList<>();
        List<JavaField> fields = Stream.of(FileFormat.class, ResultFormat.class)
                .flatMap(type -> ArchitectureTest.CLASSES.get(type).getFieldsWithTypeOfSelf().stream())
                .toList();
        for (JavaField constant : fields) {
            if (constant.getModifiers().contains(JavaModifier.STATIC)) {
                Field field = constant.reflect();
                field.setAccessible(true);
                Object value = field.get(null);
                FileFormat format = value instanceof ResultFormat<?> result ? result.fileFormat() : (FileFormat) value;
                IntStream.rangeClosed(1, format.version())
                        .forEach(version -> written.add(new FileFormat(format.name(), version)));
            }
        }
        assertThat(kept).containsAll(written);
        assertThat(written)
                .as("a format is a constant, so that this test finds it, and none is dropped")
                .containsAll(
                        kept.stream().filter(format -> format.version() > 0).toList());
        assertThat(ArchitectureTest.CLASSES.get(FileFormat.class).getConstructorCallsToSelf())
                .filteredOn(call -> !call.getOriginOwner().getName().endsWith("Test"))
                .allMatch(call -> call.getOrigin() instanceof JavaStaticInitializer
                        || call.getOriginOwner().isEquivalentTo(FileFormat.class));
    }

    /** Only other programs read these, so they depend on each field being there. */
    @ParameterizedTest
    @CsvSource({
        "assessment, assess @smooth.json --delta=0.1 --test-points=100",
        "plan, plan @smooth.json --target-imse=0.02 --test-points=100",
        "allocation, allocate @smooth.json --budget=400 --test-points=100",
        "points, suggest @smooth.json --points=2",
        "first-runs, start --designs=a --law=x=integer:1:2 --m=2",
        "run-result, run --simulator=src/test/resources/fixtures/1/run/simulator.sh"
                + " --m=10 --designs=1 --law=x=uniform:0:1 --target-imse=1 --budget=30 --out=OUT",
        "backend-list, backends",
        "report, report @smooth.json --out=OUT"
    })
    void anAnswerKeepsItsFields(String name, String command) {
        assertThat(fields(answer(command)))
                .containsAll(fields(Json.read(FIRST.resolve(name + ".json"))).toList());
    }

    @ParameterizedTest
    @CsvSource({
        "fit, update @smooth.json @more.csv --backend=ejml --out=OUT",
        "predictions, predict @smooth.json @points.csv",
        "selections, select @smooth.json @points.csv --delta=0.1",
        "runs, simulate dejong1 --m=1 --n=1"
    })
    void anAnswerKeepsItsValues(String name, String command) {
        assertHolds(answer(command), Json.read(FIRST.resolve(name + ".json")), name);
    }

    private JsonNode answer(String command) {
        Stream<String> words = Stream.of((command + " --json").split(" "))
                .map(word ->
                        word.startsWith("@") ? FIRST.resolve(word.substring(1)).toString() : word)
                .map(word -> word.equals("--out=OUT") ? "--out=" + folder.resolve("out") : word);
        return Run.of(words.toArray()).succeeds().json();
    }

    /** Later builds may add fields and warnings. */
    private static void assertHolds(JsonNode now, JsonNode then, String path) {
        if (then.isObject()) {
            then.properties()
                    .forEach(field ->
                            assertHolds(now.path(field.getKey()), field.getValue(), path + "." + field.getKey()));
        } else if (path.endsWith(".warnings")) {
            assertThat(now.valueStream().toList()).as(path).containsAll(then);
        } else if (then.isArray()) {
            assertThat(now).as(path).hasSameSizeAs(then);
            IntStream.range(0, then.size()).forEach(i -> assertHolds(now.path(i), then.get(i), path + "." + i));
        } else if (then.isDouble()) {
            assertThat(now.asDouble(Double.NaN)).as(path).isCloseTo(then.doubleValue(), within(ROUNDING));
        } else {
            assertThat(now.toString()).as(path).isEqualTo(then.toString());
        }
    }

    private static Stream<String> fields(JsonNode node) {
        return node.isArray()
                ? node.valueStream().flatMap(FixturesTest::fields)
                : node.propertyStream()
                        .flatMap(field -> Stream.concat(Stream.of(""), fields(field.getValue()))
                                .map(inner -> field.getKey() + "." + inner));
    }

    @Test
    void aProfileOpens() {
        Path results = FIRST.resolve("results");
        assertThat(Profile.read(results.resolve(BackendResults.FILE_NAME)).order(Work.ofFit(100, 3)))
                .containsExactly("ejml");
    }

    @Test
    void everyResultIsReported() {
        JsonNode report = Run.of("report", FIRST.resolve("results"), FIRST.resolve("study"), "--out", folder, "--json")
                .succeeds()
                .json();
        assertThat(report.get("problems")).isEmpty();
        assertThat(report.get("answers")).hasSize(4);
    }

    @Test
    void aLoopGoesOnFromItsBatch() throws IOException {
        Path saved = FIRST.resolve("run");
        for (String name : List.of("run.json", "runs.csv")) {
            Files.copy(saved.resolve(name), folder.resolve(name));
        }
        Run.of(
                        "run",
                        "--simulator",
                        saved.resolve("simulator.sh"),
                        "--designs=1,2",
                        "--law=x=uniform:0:1",
                        "--law=k=integer:1:3",
                        "--m=4",
                        "--n=2",
                        "--delta=0.5",
                        "--budget=16",
                        "--out",
                        folder)
                .succeeds();
        assertThat(Files.readAllLines(folder.resolve("runs.csv")))
                .hasSize(17)
                .containsAll(Files.readAllLines(saved.resolve("runs.csv")));
    }

    @Test
    void aModelKeepsItsWholeNumbers() {
        assertThat(Run.of("suggest", FIRST.resolve("whole-numbers.json"))
                        .succeeds()
                        .out())
                .containsPattern("\n[1-6],");
    }

    @ParameterizedTest
    @CsvSource({"1, best", "2, authors"})
    void aStudyGoesOnFromItsCells(String version, String protocol) throws IOException {
        Path study = FIRST.resolveSibling(version).resolve("study");
        Path cells = Files.createDirectory(folder.resolve("cells"));
        try (Stream<Path> saved = Files.list(study.resolve("cells"))) {
            for (Path file : saved.toList()) {
                Files.copy(file, cells.resolve(file.getFileName()));
            }
        }
        // The cells were computed on ejml, so the table would show it if any were computed again.
        Run.of("study", "dejong1", "--sampling=uniform", "--sizes=5,8", "--macros=2", "--backend=simd", "--out", folder)
                .succeeds();
        assertThat(folder.resolve("study.csv")).hasSameTextualContentAs(study.resolve("study.csv"));
        assertThat(Json.read(folder.resolve("study.json")).path("protocol").asText())
                .isEqualTo(protocol);
    }
}
