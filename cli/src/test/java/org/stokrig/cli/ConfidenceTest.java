package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.storage.Json;

/**
 * Files under {@code field-inputs} on which plain maximum likelihood is confident and wrong, and the options that
 * govern the default fit.
 */
class ConfidenceTest {
    private static final Path FOLDER = Path.of("src/test/resources/field-inputs");
    private static final String DESIGNS = " --design design --response cost";

    @TempDir
    Path folder;

    /** Words that name a file under {@code field-inputs} or in the test's own folder become its path. */
    private Run run(String input, String command) {
        return Run.with(
                input,
                Map.of(),
                Arrays.stream(command.split(" "))
                        .map(word -> word.matches(".*\\.(csv|json)")
                                ? (Files.exists(FOLDER.resolve(word)) ? FOLDER : folder).resolve(word)
                                : word)
                        .toArray());
    }

    private Run fit(String arguments) {
        return run("", "fit " + arguments + " --backend ejml --out model.json").succeeds();
    }

    private Run predict(String points) {
        return run(points, "predict model.json -").succeeds();
    }

    private Run select(String points) {
        return run(points, "select model.json - --delta 0.1").succeeds();
    }

    private static void assertHolds(Run predicted, double... truths) {
        for (int i = 0; i < truths.length; i++) {
            assertThat(truths[i])
                    .isBetween(predicted.column("lower")[i], predicted.column("upper")[i]);
        }
    }

    @Test
    void aBusyQueuesIntervalHoldsItsMean() {
        assertThat(fit("queue.csv --response wait --json")
                        .json()
                        .at("/designs/0/link")
                        .asText())
                .isEqualTo("log");
        assertHolds(predict("load\n0.98\n"), 24.2);
    }

    @Test
    void aSteepDesignLosesAtItsSteepEnd() {
        fit("steep.csv" + DESIGNS);
        assertThat(select("load\n1\n").out()).contains(",ample,");
        assertHolds(predict("load\n1\n"), 100, 20);
    }

    @Test
    void aRareLossCounts() {
        fit("rare-loss.csv" + DESIGNS);
        Run selected = select("x\n0.5\n");
        assertThat(selected.out().contains(",safe,") || selected.column("pfs")[0] > 0.05)
                .as(selected.out())
                .isTrue();
        assertHolds(predict("x\n0.5\n"), 12.5, 12);
    }

    /**
     * The root of the mean squared error on {@code wave-truth.csv}, and the share of the intervals that hold the truth.
     */
    private double[] errorAndCoverage(String file) throws IOException {
        fit(file + " --response y");
        double[] truth = new Run(0, Files.readString(FOLDER.resolve("wave-truth.csv")), "").column("truth");
        Run found = run("", "predict model.json wave-truth.csv").succeeds();
        double[] mean = found.column("mean");
        double[] lower = found.column("lower");
        double[] upper = found.column("upper");
        return new double[] {
            Math.sqrt(IntStream.range(0, truth.length)
                            .mapToDouble(i -> Math.pow(mean[i] - truth[i], 2))
                            .sum()
                    / truth.length),
            (double) IntStream.range(0, truth.length)
                            .filter(i -> lower[i] <= truth[i] && truth[i] <= upper[i])
                            .count()
                    / truth.length
        };
    }

    /** Runs like those of {@code repeats-at-one-end.csv}, whose quiet end alone is repeated. */
    private String wave(int repeats, long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("x,y\n");
        for (int i = 0; i < 40; i++) {
            double x = i / 39.0;
            double[] noise =
                    DoubleStream.generate(random::nextGaussian).limit(10).toArray();
            for (int run = 0; run < (i < 8 ? repeats : 1); run++) {
                text.append(x + "," + (10 + 3 * Math.sin(5 * x) + (0.1 + 1.4 * x * x) * noise[run]) + "\n");
            }
        }
        Files.writeString(folder.resolve("wave.csv"), text);
        return "wave.csv";
    }

    @Test
    void repeatsAtOneEndDoNoHarm() throws IOException {
        int samples = 40;
        double[] repeated = new double[2];
        double[] single = new double[2];
        for (int seed = 0; seed < samples; seed++) {
            double[] with = errorAndCoverage(wave(10, seed));
            double[] without = errorAndCoverage(wave(1, seed));
            Arrays.setAll(repeated, i -> repeated[i] + with[i] / samples);
            Arrays.setAll(single, i -> single[i] + without[i] / samples);
        }

        assertThat(repeated[0]).as("the error").isLessThanOrEqualTo(single[0]);
        assertThat(repeated[1]).as("the coverage").isBetween(0.92, 0.99);
    }

    @Test
    void sixRunsGiveWideIntervalsAndAWarning() throws IOException {
        assertThat(fit("six-runs.csv --response y").err()).contains("6 runs", "cannot tell noise from signal");
        assertThat(errorAndCoverage("six-runs.csv")[1]).isGreaterThanOrEqualTo(0.95);
    }

    @Test
    void tenRunsWithoutAFailureProveLittle() {
        assertThat(fit("no-events.csv --design design --response failed --variance variance --count count")
                        .err())
                .contains("'little': all 10 runs gave 0");
        assertThat(run("x\n0.5\n", "select model.json - --delta 0.001")
                        .succeeds()
                        .column("pfs")[0])
                .isGreaterThan(0.05);
        assertHolds(predict("x\n0.5\n"), 0.05);
    }

    @Test
    void twoLevelsShowNoCurvature() {
        assertThat(fit("two-levels.csv" + DESIGNS).err()).contains("'a', 'b', 'c'", "only two levels", "no curvature");
    }

    /** A search stops within 0.0045 standard errors of the top, and that of log τ² is below 1. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "none"})
    void whatTheTrendAbsorbsChangesNothing(String link) throws IOException {
        Run table = new Run(0, Files.readString(FOLDER.resolve("large-trend.csv")), "");
        double[] x = table.column("x");
        double[] y = table.column("y");
        Files.write(
                folder.resolve("level.csv"),
                Stream.concat(
                                Stream.of("x,y"),
                                IntStream.range(0, x.length).mapToObj(i -> x[i] + "," + (y[i] - 1e5 * x[i])))
                        .toList());
        String options = " --response y --trend linear --json --link " + link;
        JsonNode level = fit("level.csv" + options).json().at("/designs/0");
        JsonNode steep = fit("large-trend.csv" + options).json().at("/designs/0");
        assertThat(steep.get("tau2").asDouble()).isCloseTo(level.get("tau2").asDouble(), withinPercentage(1));
        assertThat(steep.get("warnings")).isEmpty();
    }

    @Test
    void runsThatContradictAPilotForceARefit() {
        fit("pilot.csv" + DESIGNS);
        assertThat(run("", "update model.json pilot-more.csv --out model.json")
                        .succeeds()
                        .err())
                .contains("'lean': the new runs contradict the model: at x = 1", "estimated again")
                .doesNotContain("'ample': the new runs");
        assertHolds(predict("x\n1\n"), 24.2, 16);
        assertThat(select("x\n1\n").out()).contains(",ample,");
    }

    @Test
    void thePapersModelKeepsItsParametersAndSaysThatItIsContradicted() {
        JsonNode before = fit("pilot.csv --link none --json" + DESIGNS).json();
        Run update = run("", "update model.json pilot-more.csv --json --out model.json")
                .succeeds();
        assertThat(update.err()).contains("contradict the model", "--refit");
        assertThat(update.json().at("/designs/0/tau2")).isEqualTo(before.at("/designs/0/tau2"));
    }

    /**
     * The variance of the shared error rests on five replications, so the pfs of 0.06 is known only to a factor of 2 or
     * so.
     */
    @Test
    void sharedRandomNumbersAreOneErrorThatOutlastsARefit() throws IOException {
        assertThat(fit("shared-streams.csv" + DESIGNS).err()).contains("same luck at every point");
        assertThat(select("x\n0.5\n").column("pfs")[0]).isBetween(0.03, 0.12);
        Files.writeString(folder.resolve("more.csv"), "design,x,cost\nown,0.51,11.6\nhire,0.51,11\n");
        run("", "update model.json more.csv --refit --out model.json").succeeds();
        assertThat(select("x\n0.5\n").column("pfs")[0]).isBetween(0.03, 0.12);
    }

    @Test
    void pointsThatLostEveryRunAreKeptUntilOneSucceeds() throws IOException {
        assertThat(fit("failed-band.csv" + DESIGNS).err())
                .contains("'light': every run failed at x = 0.4 and", "x = 0.7,");
        assertThat(select("x\n0.55\n").err()).contains("x = 0.55", "every run of design 'light' failed");
        assertThat(select("x\n0.1\n").err()).doesNotContain("failed");
        Run suggested = run("", "suggest model.json --points 5").succeeds();
        assertThat(suggested.err()).contains("every run failed");
        assertThat(Arrays.stream(suggested.column("x"))).hasSize(5).noneMatch(x -> x > 0.375 && x < 0.725);

        Files.writeString(
                folder.resolve("more.csv"),
                "design,x,cost\nlight,0.55,11.2\nlight,0.55,11.1\nheavy,1.2,NaN\nheavy,0.3,13\n");
        run("", "update model.json more.csv --out model.json").succeeds();
        assertThat(select("x\n0.55\n").err()).doesNotContain("failed");
        assertThat(select("x\n0.45\n1.2\n").err()).contains("every run of design 'light' failed");
        assertThat(select("x\n1.2\n").err()).contains("every run of design 'heavy' failed");
    }

    @Test
    void aJumpIsPlaced() {
        assertThat(fit("jump.csv" + DESIGNS).err())
                .contains("'tiered': the response jumps between x = 0.5 and x = 0.55")
                .doesNotContain("'flat': the response jumps");
    }

    @Test
    void theLevelSetsTheIntervalAlone() {
        fit("queue.csv --response wait");
        Run usual = predict("load\n0.9\n");
        assertThat(run("load\n0.9\n", "predict model.json - --level 0.95").out())
                .isEqualTo(usual.out());
        Run half = run("load\n0.9\n", "predict model.json - --level 0.5").succeeds();
        assertThat(new double[] {
                    usual.column("lower")[0],
                    half.column("lower")[0],
                    half.column("mean")[0],
                    half.column("upper")[0],
                    usual.column("upper")[0]
                })
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(half.column("total_mse")[0])
                .isEqualTo(usual.column("total_mse")[0])
                .isGreaterThan(usual.column("mse")[0]);
        for (String level : List.of("0", "1", "95", "-0.5", "NaN", "high")) {
            Run refused = run("load\n0.9\n", "predict model.json - --level=" + level);
            refused.isRefused("level");
            assertThat(refused.out()).isEmpty();
        }
    }

    @Test
    void withEveryParameterFixedTheTotalMseIsTheMse() {
        fit("shared-streams.csv --fix tau2=1,phi=1" + DESIGNS);
        Run found = predict("x\n0.1\n0.9\n");
        assertThat(found.column("total_mse")).hasSize(4).isEqualTo(found.column("mse"));
    }

    @Test
    void aLinkCanBeDemandedOrForbidden() {
        assertThat(fit("queue.csv --response wait --link none --json")
                        .json()
                        .at("/designs/0/latent")
                        .asText())
                .isEqualTo("mean");
        assertThat(Json.read(folder.resolve("model.json")).get("version").asInt())
                .isOne();
        assertThat(fit("six-runs.csv --response y --link log --json")
                        .json()
                        .at("/designs/0/latent")
                        .asText())
                .startsWith("log(");
        assertThat(Json.read(folder.resolve("model.json")).get("version").asInt())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"log --noise sample", "log --isotropic", "log --fix phi=1", "log --trend none", "cubic"})
    void aLinkThatCannotBeIsRefused(String options) {
        run("", "fit queue.csv --response wait --out model.json --link " + options)
                .isRefused("link");
        assertThat(folder.resolve("model.json")).doesNotExist();
    }
}
