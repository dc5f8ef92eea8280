package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.storage.Json;
import org.stokrig.model.Observations;

/** The reading of the files under {@code field-inputs}: invented runs, in the layouts of real simulators. */
class FieldInputsTest {
    private static final Path FOLDER = Path.of("src/test/resources/field-inputs");
    private static final String KNOWN = " --response y --variance v --count n --noise sample --fix tau2=4,phi=0.5";

    @TempDir
    Path folder;

    private Path model() {
        return folder.resolve("model.json");
    }

    /** Words that name a file under {@code field-inputs} or in the test's own folder become its path. */
    private Run run(String command) {
        return Run.of(Arrays.stream(command.split(" "))
                .map(word -> word.matches(".*\\.(csv|dat|xlsx|json)")
                        ? (Files.exists(FOLDER.resolve(word)) ? FOLDER : folder).resolve(word)
                        : word)
                .toArray());
    }

    private Run fit(String arguments) {
        return run("fit " + arguments + " --backend ejml --out model.json");
    }

    private Run ask(String command, String points, String... options) {
        return Run.with(
                        points,
                        Map.of(),
                        Stream.concat(Stream.of(command, model(), "-"), Arrays.stream(options))
                                .toArray())
                .succeeds();
    }

    @Test
    void aMistypedDesignIsRefused() {
        fit("mistyped-design.csv --design policy --response cost").isRefused("line 2", "'laen'", "'lean'");
    }

    @Test
    void copiesUnderOneSeedCountOnce() {
        assertThat(fit("same-seed.csv --design staff --response cost")
                        .succeeds()
                        .err())
                .contains("16 runs at 16 points", "left out 48 rows", "its own seed");
    }

    @Test
    void knownVariancesAtOnePointAreKept() {
        fit("known-variances.csv" + KNOWN).succeeds();
        Run at = ask("predict", "x\n4.5\n");
        assertThat(at.column("mean")[0]).isCloseTo(-0.146, within(0.0005));
        assertThat(at.column("mse")[0]).isCloseTo(0.245, within(0.0005));
    }

    @Test
    void aVarianceOfZeroFromOneRunIsUnknown() {
        fit("zero-variance.csv" + KNOWN).succeeds();
        Run at = ask("predict", "x\n4.5\n");
        assertThat(at.column("mean")[0]).isCloseTo(0.34, within(0.005));
        assertThat(at.column("mse")[0]).isCloseTo(0.127, within(0.0005));
    }

    @Test
    void aWildRunIsNamed() {
        assertThat(fit("one-wild-run.csv --response y").succeeds().err()).contains("line 77", "--missing 999999");
        fit("one-wild-run.csv --response y --missing 999999").succeeds();
        // The runs have a standard deviation of about 0.5, and a mean of five has less than half of that.
        assertThat(ask("predict", "x\n0.1\n").column("mean")[0]).isCloseTo(11.4, within(0.5));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "queue.csv --response wait",
                "steep.csv --design design --response cost",
                "rare-loss.csv --design design --response cost"
            })
    void skewedOutputIsNotWild(String arguments) {
        assertThat(fit(arguments).succeeds().err()).doesNotContain("--missing");
    }

    @Test
    void aCodeForFailureIsNamedAndCanBeLeftOut() throws IOException {
        String arguments = "minus-one.csv --design junction --response meanTravelTime";
        assertThat(fit(arguments).succeeds().err()).contains("15 runs", "exactly -1", "--missing -1");
        assertThat(fit(arguments + " --missing -1,-999").succeeds().err())
                .contains("left out 15 runs with no response")
                .doesNotContain("exactly -1");
        Files.writeString(folder.resolve("more.csv"), "junction,flow,meanTravelTime\nsignal,150,-1.0\nsignal,150,75\n");
        assertThat(run("update model.json more.csv --out model.json").succeeds().err())
                .contains("left out 1 run");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "every-step-netlogo.csv --design plan --response profit | 30 runs at 10 points in 2 designs | demand | last step",
                "summary-rows.dat --design staff --response cost --covariates demand | 30 runs at 10 | demand | sum up the runs",
                "summary-rows.dat --design staff --response cost | 30 runs at 10 | demand | numbers the points: Scenario",
                "other-outputs.csv --design staff --response cost | 30 runs at 10 | demand | output: waiting, timer",
                "two-outputs.csv --design policy --response cost | 32 runs at 16 | demand, price | output: backlog",
                "agent-rows.csv --design plan --response cost --covariates demand | 36 runs | demand | 720 rows are 36 runs",
                "agent-rows.csv --design plan --response cost | 36 runs | demand | changes within a run: stock",
                "numbered-points.csv --response cost | 36 runs at 9 points | demand | numbers the points: DesignPt#",
                "start-times.xlsx --response y | 40 runs at 10 points | x | holds dates: started",
                "deviations.csv --response cost --variance std --count n | 150 runs | x | --deviation",
                "staff-1.csv staff-2.csv --response cost | 30 runs at 5 points in 1 design | demand | --design file",
                "transposed.csv --design staff --response cost | 30 runs at 10 points in 2 designs | demand | in columns",
                "long-records.csv --design staff --response cost:mean | 30 runs at 10 points in 2 designs | demand | gathered",
                "quoted-lines.csv --design staff --response cost | 30 runs at 10 points in 2 designs | demand | design staff",
                "strict.xlsx --response y --covariates x | at 10 points | x | response y",
                "iso-date.xlsx --response y | at 10 points | x | holds dates: when",
                "filled-down.xlsx --response y | 40 runs at 10 points | x | response y",
                "clock-times.csv --response duration | 32 runs | flow | '00:04:03' is 243"
            })
    void aLayoutIsReadAndWhatWasDoneIsSaid(String arguments, String runs, String covariates, String said) {
        assertThat(fit(arguments).succeeds().err())
                .contains(runs, said)
                .containsPattern("; covariates " + covariates + "[;\\r\\n]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "counting-covariate.csv --response r1,r2,r3 | 'servers' counts up",
                "numbered-designs.csv --response cost | --design",
                "uncalculated.xlsx --response y | open and save the workbook",
                "agent-rows.csv --design plan --response stock --covariates demand | --replication none",
                "staff-1.csv staff-1.csv --response cost | given twice",
                "deviations.csv --response cost --deviation std | --deviation and --count",
                "deviations.csv --response cost --deviation std --count 2.5 | whole number",
                "deviations.csv --response cost --deviation std --variance n --count 2 | give one of them"
            })
    void whatIsAmbiguousIsRefused(String arguments, String cause) {
        fit(arguments).isRefused(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "transposed.csv --design staff --response cost",
                "long-records.csv --design staff --response cost:mean",
                "other-outputs.csv --design staff --response cost",
                "staff-1.csv staff-2.csv --design file --response cost"
            })
    void layoutsOfTheSameRunsGiveTheSameModel(String arguments) {
        fit("quoted-lines.csv --design staff --response cost").succeeds();
        double[] means = ask("predict", "demand\n0.7\n2.2\n").column("mean");
        fit(arguments).succeeds();
        assertThat(ask("predict", "demand\n0.7\n2.2\n").column("mean")).isEqualTo(means);
    }

    @Test
    void aTimeSeriesSelectsByItsLastStep() {
        String arguments = "every-step-netlogo.csv --design plan --response profit";
        assertThat(fit(arguments + " --replication none").succeeds().err()).contains("330 runs");
        fit(arguments).succeeds();
        assertThat(ask("select", "demand\n3\n", "--maximize", "--delta", "0.1").out())
                .contains(",late,");
    }

    @Test
    void severalColumnsNameADesign() throws IOException {
        assertThat(fit("split-design.csv --design staff,rule --response cost")
                        .succeeds()
                        .err())
                .contains("in 4 designs");
        Files.writeString(folder.resolve("more.csv"), "rule,staff,demand,cost\nfifo,2,2.5,7.7\n");
        run("update model.json more.csv --out model.json").succeeds();
        assertThat(ask("select", "demand\n2.5\n", "--delta", "0.1").out()).contains("\"2, fifo\"");
    }

    @Test
    void trueAndFalseAreNumbers() {
        fit("boolean-input.csv --design staff --response cost").succeeds();
        assertThat(ask("select", "demand,holiday?\n0.5,TRUE\n0.5,0\n", "--delta", "0.1")
                        .column("design"))
                .containsExactly(2, 1);
    }

    @Test
    void aCovariateKeepsTheNameOfAResult() {
        fit("named-mean.csv --design policy --response cost").succeeds();
        Run selected = ask("select", "mean\n2\n", "--delta", "0.1");
        assertThat(selected.out()).startsWith("mean,design,mean_,");
        assertThat(selected.column("design")).containsExactly(2);
        assertThat(selected.column("mean_")[0]).isCloseTo(7, within(0.5));
    }

    @Test
    void aDeviationAndAStandardErrorGiveTheVarianceOfOneRun() {
        fit("deviations.csv --response cost --deviation std --count 10").succeeds();
        assertThat(runs("default").variance(0)).isEqualTo(195.255 * 195.255);
        assertThat(runs("default").count(0)).isEqualTo(10);
        fit("standard-errors.csv --response y --standard-error sem --count n").succeeds();
        assertThat(runs("default").variance(0)).isEqualTo(25 * 0.37068 * 0.37068);
    }

    private Observations runs(String design) {
        return StoredModel.read(model()).runs().get(design);
    }

    @Test
    void aLogThatHasGrownAddsOnlyItsNewRuns() {
        fit("log.csv --design policy --response cost").succeeds();
        String update = "update model.json log-appended.csv --out model.json";
        run(update).isRefused("--held skip");
        run(update + " --held skip").succeeds();
        assertThat(runs("lean").runs()).isEqualTo(24);
        run(update + " --held skip").isRefused("already holds all");
    }

    @Test
    void aSettingThatNeverVariedMayNotChangeUnnoticed() throws IOException {
        fit("other-outputs.csv --design staff --response cost").succeeds();
        Files.writeString(folder.resolve("more.csv"), "staff,demand,width,cost\n1,1,9,5\n1,1,12,6\n");
        run("update model.json more.csv --out model.json").isRefused("line 3", "'width'");
    }

    @Test
    void aConstantCovariateIsNotDemandedOfPoints() {
        fit("other-outputs.csv --design staff --response cost --covariates demand,width")
                .succeeds();
        assertThat(ask("predict", "demand\n1\n").out())
                .isEqualTo(ask("predict", "demand,width\n1,9\n").out());
    }

    @Test
    void aLogScaleIsAdvisedAndFollowsEveryDecade() throws IOException {
        assertThat(fit("log-input.csv --response y").succeeds().err()).contains("--log rate");
        assertThat(fit("log-input.csv --response y --log RATE").succeeds().err())
                .doesNotContain("--log");
        Run truth = new Run(0, Files.readString(FOLDER.resolve("log-input-truth.csv")), "");
        Run predicted = run("predict model.json log-input-truth.csv").succeeds();
        assertThat(predicted.column("rate")).isEqualTo(truth.column("rate"));
        // A mean of five runs has a standard error of 0.025, and the model pools its neighbours.
        assertThat(predicted.column("mean")).containsExactly(truth.column("truth"), within(3 * 0.025));
    }

    @Test
    void aLogScaleIsKeptAndShownInOwnUnits() throws IOException {
        fit("log-input.csv --response y --log rate").succeeds();
        assertThat(Json.read(model()).get("version").asInt()).isEqualTo(2);
        double[] suggested = run("suggest model.json --points 6").succeeds().column("rate");
        assertThat(Arrays.stream(suggested).boxed()).allMatch(rate -> rate >= 1e-6 && rate <= 1);
        assertThat(Arrays.stream(suggested).filter(rate -> rate < 1e-3)).hasSizeGreaterThan(1);
        Files.writeString(folder.resolve("more.csv"), "r,y\n3e-5,1\n");
        run("update model.json more.csv --covariates r --refit --out model.json")
                .succeeds();
        assertThat(runs("default").logScaled()).containsExactly("rate");
        assertThat(runs("default").point(runs("default").size() - 1)).containsExactly(3e-5);
        Files.writeString(folder.resolve("zero.csv"), "rate,y\n1,1\n0,1\n");
        for (String command : List.of("predict model.json zero.csv", "update model.json zero.csv --out model.json")) {
            run(command).isRefused("line 3", "log scale");
        }
        run("assess model.json --delta 1 --law uniform:-1:1").isRefused("log scale");
        fit("log-input.csv --response y --log y").isRefused("no covariate");
    }
}
