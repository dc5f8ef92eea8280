package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.decision.Analysis;
import org.stokrig.decision.Assessment;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.decision.Plan;
import org.stokrig.decision.Target;
import org.stokrig.internal.storage.Fields;
import org.stokrig.io.ModelFile;

/** assess, plan, allocate and suggest. */
class AnalysisCommandsTest {
    private static DecisionFiles files;
    private static Path model;
    private static Analysis analysis;

    @BeforeAll
    static void fit(@TempDir Path folder) throws IOException {
        files = DecisionFiles.in(folder);
        model = files.model();
        DesignSet designs = ModelFile.read(model);
        analysis = designs.over(designs.uniformLaw()).testPoints(500);
    }

    /** On the backend that the library chooses, so that the figures agree to the last bit. */
    private static Run run(String command, Object... options) {
        return Run.of(Stream.concat(
                        Stream.of(command, model, "--backend", "ejml", "--test-points", 500), Arrays.stream(options))
                .toArray());
    }

    @Test
    void assessGivesTheLibrarysFigures() {
        Assessment expected = analysis.seed(3).assess(Goal.maximize(0.05));
        JsonNode json = run("assess", "--delta", 0.05, "--maximize", "--seed", 3, "--json")
                .succeeds()
                .json();
        assertThat(json.get("maxImse").doubleValue())
                .isEqualTo(expected.maxImse().value());
        assertThat(json.get("maxImseStandardError").doubleValue())
                .isEqualTo(expected.maxImse().standardError());
        assertThat(json.get("ipfs").doubleValue()).isEqualTo(expected.ipfs().value());
        assertThat(json.get("ipfsStandardError").doubleValue())
                .isEqualTo(expected.ipfs().standardError());
        Assessment.Design low = expected.designs().get("low");
        assertThat(json.at("/designs/0/imse").doubleValue())
                .isEqualTo(low.imse().value());
        assertThat(json.at("/designs/0/share").doubleValue())
                .isEqualTo(low.share().value());
        assertThat(json.at("/designs/0/leaveOneOut/rmse").doubleValue())
                .isEqualTo(low.leaveOneOut().rmse());
    }

    @Test
    void aResultGoesToAFileAsItWouldBePrinted() {
        Path out = files.folder().resolve("assessment.txt");
        String printed = run("assess", "--delta", 0).succeeds().out();
        assertThat(run("assess", "--delta", 0, "--out", out).succeeds().out()).isEmpty();
        assertThat(out).content().isEqualTo(printed).contains("maximal IMSE", "IPFS", "LOO coverage");
    }

    @Test
    void theLawDecidesWhichDesignWins() throws IOException {
        assertThat(shareOfLow("--law", "uniform:0.1:0.3")).isEqualTo(1);
        assertThat(shareOfLow("--law", "normal:0.8:0.01", "--law", "truncated-normal:0:1:0.1:0.3"))
                .isZero();
        assertThat(shareOfLow("--over", files.write("sample.csv", "size;load\n0,5;0,2\n0,5;0,8\n0,4;0,9\n0,3;0,7\n")))
                .isEqualTo(0.25);
    }

    private static double shareOfLow(Object... law) {
        Object[] options = Stream.concat(Stream.of("--delta", 0, "--json"), Arrays.stream(law))
                .toArray();
        return run("assess", options).succeeds().json().at("/designs/0/share").doubleValue();
    }

    @ParameterizedTest
    @EnumSource(Plan.Method.class)
    void planGivesTheLibrarysNumber(Plan.Method method) {
        double target = analysis.assess(Goal.minimize(0)).maxImse().value() / 2;
        Plan expected = analysis.subsamples(3).plan(Target.maxImse(target), method);
        JsonNode json = run(
                        "plan", "--target-imse", target, "--method", Fields.nameOf(method), "--subsamples", 3, "--json")
                .succeeds()
                .json();
        assertThat(json.get("status").asText()).isEqualTo("reachable");
        assertThat(json.get("m").longValue()).isEqualTo(expected.points());
        assertThat(json.at("/interval/0").longValue()).isEqualTo(expected.lower());
    }

    @Test
    void planSaysWhenATargetIsMetOrOutOfSight() {
        Run met = run("plan", "--target-ipfs", 0.9).succeeds();
        assertThat(met.out()).contains("m = 24: the target is already met");
        assertThat(met.err()).contains("without --delta");
        Run far = run("plan", "--target-imse", 1e-100, "--method", "spectral", "--json")
                .succeeds();
        assertThat(far.json().get("m").isNull()).isTrue();
        assertThat(far.err()).contains("too far out");
        assertThat(run("plan", "--target-imse", 1e-6, "--method", "spectral")
                        .succeeds()
                        .out())
                .contains("a guess");
    }

    @ParameterizedTest
    @ValueSource(strings = {"imse", "ipfs", "bound"})
    void allocateFavoursTheNoisyDesign(String objective) {
        JsonNode json = run("allocate", "--budget", 500, "--objective", objective, "--delta", 0.01, "--json")
                .succeeds()
                .json();
        int low = json.at("/designs/0/replications").intValue();
        int high = json.at("/designs/1/replications").intValue();
        assertThat(low).isBetween(1, high - 1);
        assertThat(json.get("runs").intValue()).isEqualTo(24 * (low + high)).isEqualTo(480);
        assertThat(json.get("value").doubleValue())
                .isLessThan(json.get("equalSplitValue").doubleValue());
    }

    @Test
    void allocateSaysWhenNewPointsServeBetterAndWhenNothingIsLeft() {
        Path sparse = files.folder().resolve("rough.json");
        Run.of(
                        "fit",
                        files.folder().resolve("runs.csv"),
                        "--design",
                        "plan",
                        "--response",
                        "cost",
                        "--kernel",
                        "exp",
                        "--out",
                        sparse)
                .succeeds();
        assertThat(Run.of("allocate", sparse, "--budget", 20_000, "--test-points", 200)
                        .succeeds()
                        .out())
                .contains("new points would serve better");
        Run spent = run("allocate", "--budget", 100).succeeds();
        assertThat(spent.err()).contains("already has 192 runs");
        assertThat(spent.out()).doesNotContain("new points");
    }

    @Test
    void suggestPrintsDistinctPointsOfTheLaw() {
        Run run = Run.of("suggest", model, "--points", 5, "--law", "uniform:0:1", "--law", "uniform:0.2:0.4")
                .succeeds();
        assertThat(run.out().lines()).hasSize(6).startsWith("load,size").doesNotHaveDuplicates();
        assertThat(Arrays.stream(run.column("size"))).allMatch(size -> size >= 0.2 && size <= 0.4);
    }

    @ParameterizedTest
    @CsvSource({
        "assess --delta -1, delta",
        "assess, --delta",
        "assess --delta 0 --test-points 0, test points",
        "assess --delta 0 --law uniform:0:1 --law uniform:0:1 --law uniform:0:1, dimension 2",
        "assess --delta 0 --law uniform:0, --law uniform:0",
        "assess --delta 0 --law gamma:1:2, --law gamma:1:2",
        "assess --delta 0 --law uniform:a:b, with numbers",
        "assess --delta 0 --law uniform:2:1, low end",
        "assess --delta 0 --law normal:0:-1, standard deviation",
        "assess --delta 0 --law uniform:0:1 --over x.csv, use one of them",
        "assess --delta 0 --over absent.csv, absent.csv",
        "plan, exactly one",
        "plan --target-imse 1 --target-ipfs 0.1, exactly one",
        "plan --target-imse -1, target IMSE",
        "plan --target-ipfs 5, target IPFS",
        "plan --target-imse 1 --delta -1, delta",
        "plan --target-imse 1 --subsamples 1, subsamples",
        "plan --target-imse 1 --method guess, guess",
        "allocate, --budget",
        "allocate --budget 47, budget of 47",
        "allocate --budget -5, budget of -5",
        "allocate --budget 500 --objective ipfs --delta -1, delta",
        "suggest --points 0, at least 1",
        "suggest --points 2000000000, --points must be at most",
        "suggest --points 2 --law uniform:1:1, distinct points"
    })
    void refusesBadOptions(String line, String cause) {
        List<Object> arguments = new ArrayList<>(Arrays.asList(line.split(" ", -1)));
        arguments.add(1, model);
        Run.of(arguments.toArray()).isRefused(cause);
    }

    @Test
    void refusesBadFiles() throws IOException {
        run("assess", "--delta", 0, "--over", files.write("narrow.csv", "load\n0.5\n"))
                .isRefused("narrow.csv", "size");
        run("assess", "--delta", 0, "--over", files.write("bare.csv", "load,size\n"))
                .isRefused("bare.csv", "no data rows");
        run("assess", "--delta", 0, "--out", model).isRefused("would replace");
        Run.of("suggest", model, "--out", model).isRefused("would replace");
    }
}
