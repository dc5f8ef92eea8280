package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files under {@code hard-inputs}: M/M/1 runs, laid out as tools and people lay them out. */
class HardInputsTest {
    static final Path FOLDER = Path.of("src/test/resources/hard-inputs");
    private static final String USUAL = "--design design --covariates arrival --response cost";
    private static final String SUMMARIES = USUAL + " --variance variance --count count";
    private static final double[] ARRIVALS =
            IntStream.rangeClosed(0, 40).mapToDouble(i -> 0.5 + 0.1 * i).toArray();

    @TempDir
    static Path folder;

    private static Run clean;
    private static double deviation;

    @BeforeAll
    static void fitTheCleanFile() throws IOException {
        fit("clean.csv", USUAL).succeeds();
        clean = predict(x -> x);
        double[] costs = Files.readAllLines(FOLDER.resolve("clean.csv")).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[2]))
                .toArray();
        double mean = Arrays.stream(costs).average().orElseThrow();
        deviation = Math.sqrt(
                Arrays.stream(costs).map(y -> (y - mean) * (y - mean)).average().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "semicolon.csv | decimal comma",
                "utf16-tabs.txt | 252 runs at 42 points in 3 designs; response cost; covariates arrival; design design",
                "workbook.xlsx | the header is row 3",
                "title-rows.csv | the header is line 7",
                "index-column.csv | 252 runs",
                "footer.csv | left out line 255",
                "failed-runs.csv | left out 4 runs with no response, on lines 11, 12, 13, 14",
                "shuffled.csv | 252 runs"
            })
    void aLayoutGivesTheSameModel(String file, String said) {
        assertThat(fit(file, USUAL).succeeds().err()).contains(said);
        assertSameAsClean(predict(x -> x), 1, 0, 1e-6);
    }

    @Test
    void oneColumnForEachRunGivesTheSameModel() {
        fit("wide.csv", "--design design --response run1,run2,run3,run4,run5,run6")
                .succeeds();
        assertSameAsClean(predict(x -> x), 1, 0, 1e-6);
    }

    @Test
    void summariesGiveTheSameModel() {
        fit("summary.csv", SUMMARIES).succeeds();
        assertSameAsClean(predict(x -> x), 1, 0, 1e-6);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"index-column.csv | the unnamed column 1", "title-rows.csv | [run number], [step]"})
    void indicesAreNotTakenForCovariates(String file, String leftOut) {
        assertThat(fit(file, "--design design --response cost").succeeds().err())
                .contains(leftOut, "42 points");
        assertSameAsClean(predict(x -> x), 1, 0, 1e-6);
    }

    @ParameterizedTest
    @CsvSource({
        "timestamps.csv, 86400, 1.7e9, 1, 0",
        "tiny-response.csv, 1, 0, 1e-9, 0",
        "shifted-response.csv, 1, 0, 1, 1e6",
        "near-duplicates.csv, 1, 0, 1, 0"
    })
    void unitsAndOffsetsDoNotMatter(String file, double xScale, double xShift, double yScale, double yShift) {
        assertThat(fit(file, USUAL).succeeds().err()).contains("42 points");
        assertSameAsClean(predict(x -> xShift + xScale * x), yScale, yShift, 1e-3);
    }

    @Test
    void aConstantCovariateIsNamed() {
        Run run = fit("constant-covariate.csv", "--design design --covariates arrival,servers --response cost");
        assertThat(run.succeeds().err()).contains("covariate 'servers' never varies");
        assertSameAsClean(predict(x -> x), 1, 0, 1e-3);
    }

    @Test
    void aConstantResponseIsPredictedExactly() {
        fit("constant-response.csv", USUAL).succeeds();
        Run run = predict(x -> x);
        assertThat(run.out()).doesNotContain("NaN");
        assertThat(of(run, "slow", "mean")).containsOnly(new double[] {2.5}, within(1e-12));
        assertThat(of(run, "slow", "mse")).containsOnly(new double[] {0}, within(1e-12));
    }

    @Test
    void singleRunsHaveTheirNoiseEstimated() {
        assertThat(fit("single-runs.csv", "--response cost").succeeds().err()).contains("estimated with the kernel");
        double[] means = predict(x -> x).column("mean");
        double meanSquare = IntStream.range(0, means.length)
                .mapToDouble(i -> Math.pow(means[i] - (0.63 + 1 / (6.3 - ARRIVALS[i])), 2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(meanSquare)).isLessThan(0.06);
    }

    @Test
    void aSingularMatrixGetsJitter() {
        Run fitted = fit("noise-free-grid.csv", "--response y --variance variance --count count --kernel sqexp --json");
        assertThat(fitted.succeeds().err()).contains("jitter");
        assertThat(fitted.json().at("/designs/0/jitter").doubleValue()).isPositive();
        String points = new SplittableRandom(1)
                .doubles(200)
                .mapToObj(u -> u + "," + (u * 97) % 1)
                .collect(Collectors.joining("\n"));
        Run run =
                Run.with("x1,x2\n" + points, Map.of(), "predict", model(), "-").succeeds();
        DoubleBinaryOperator truth = (a, b) -> Math.sin(3 * a) * Math.cos(2 * b);
        double[] x1 = run.column("x1");
        double[] x2 = run.column("x2");
        assertThat(run.column("mean"))
                .containsExactly(
                        IntStream.range(0, 200)
                                .mapToDouble(i -> truth.applyAsDouble(x1[i], x2[i]))
                                .toArray(),
                        within(1e-4));
        assertThat(Arrays.stream(run.column("mse"))).allMatch(mse -> mse >= 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "infinite.csv | " + USUAL + " | line 22, column 'cost'",
                "typo.csv | " + USUAL + " | line 22, column 'cost': '0.8o3' is not a number",
                "negative-variance.csv | " + SUMMARIES + " | line 2, column 'variance'",
                "cut-short.csv | " + USUAL + " | line 102: the row has 2 cells where the header has 3",
                "header-only.csv | " + USUAL + " | there are no data rows",
                "header-only.csv | --design design --response cost | there are no data rows",
                "clean.csv | --response cots | the nearest is 'cost'; the columns are design, arrival, cost",
                "title-rows.csv | --response cots | the nearest is 'cost'; the columns are [run number], design",
                "workbook.xlsx | --response cots | the nearest is 'cost'",
                "clean.csv | --response cost | give it as --design",
                "clean.csv | --response cost --covariates COST | named twice",
                "no-such-file.csv | --response cost | no such file"
            })
    void aFaultIsNamedAndTheOldModelKept(String file, String options, String cause) throws IOException {
        Files.writeString(model(), "old");
        Run run = fit(file, options);
        run.isRefused(file, cause);
        assertThat(run.err()).hasLineCount(1);
        assertThat(model()).hasContent("old");
    }

    private static Path model() {
        return folder.resolve("model.json");
    }

    private static Run fit(String file, String options) {
        return Run.of(Stream.concat(
                        Stream.of("fit", FOLDER.resolve(file), "--out", model()), Arrays.stream(options.split(" ")))
                .toArray());
    }

    private static Run predict(DoubleUnaryOperator units) {
        String rows =
                Arrays.stream(ARRIVALS).map(units).mapToObj(x -> x + ",1\n").collect(Collectors.joining());
        return Run.with("arrival,servers\n" + rows, Map.of(), "predict", model(), "-")
                .succeeds();
    }

    private static double[] of(Run run, String design, String column) {
        List<String> lines = run.out().lines().skip(1).toList();
        double[] values = run.column(column);
        return IntStream.range(0, values.length)
                .filter(i -> lines.get(i).contains("," + design + ","))
                .mapToDouble(i -> values[i])
                .toArray();
    }

    private static void assertSameAsClean(Run run, double scale, double shift, double tolerance) {
        for (String design : List.of("slow", "medium", "fast")) {
            assertThat(Arrays.stream(of(run, design, "mean"))
                            .map(y -> (y - shift) / scale)
                            .toArray())
                    .hasSize(ARRIVALS.length)
                    .containsExactly(of(clean, design, "mean"), within(tolerance * deviation));
            for (String variance : List.of("mse", "noise_variance")) {
                assertThat(Arrays.stream(of(run, design, variance))
                                .map(v -> Math.sqrt(v) / scale)
                                .toArray())
                        .containsExactly(
                                Arrays.stream(of(clean, design, variance))
                                        .map(Math::sqrt)
                                        .toArray(),
                                within(tolerance * deviation));
            }
        }
    }
}
