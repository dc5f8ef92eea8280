package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.storage.Json;
import org.stokrig.io.ModelFile;
import org.stokrig.theory.CovariateLaw;

/** Constraints, the model's own goal and law, and --keep-going, on a shop whose simulator is a script. */
class ConstraintsTest {
    @TempDir
    static Path folder;

    private static Path runs;
    private static Path cost;
    private static Path fill;

    @BeforeAll
    static void simulateAndFit() throws IOException, InterruptedException {
        Path first = folder.resolve("first.csv");
        runs = folder.resolve("runs.csv");
        Run.of(
                        "start",
                        "--designs=6,9,12",
                        "--law=demand=uniform:4:10",
                        "--law=spread=uniform:0.2:0.6",
                        "--m=16",
                        "--out",
                        first)
                .succeeds();
        Process script = new ProcessBuilder("bash", "../examples/fill-rate.sh", first.toString())
                .redirectOutput(runs.toFile())
                .start();
        assertThat(script.waitFor()).isZero();
        cost = fit("cost.json", "--response=cost", "--delta=0.1");
        fill = fit("fill=rate.json", "--response=fill");
    }

    private static Path fit(String name, String... options) {
        Path model = folder.resolve(name);
        Run.of(Stream.concat(
                                Stream.of("fit", runs, "--design=design", "--covariates=demand,spread", "--out", model),
                                Stream.of(options))
                        .toArray())
                .succeeds();
        return model;
    }

    private static Run select(String lines, Path model, Object... options) {
        return Run.with(
                lines,
                Map.of(),
                Stream.concat(Stream.of("select", model, "-"), Stream.of(options))
                        .toArray());
    }

    private static List<String> values(Run json, String field) {
        return json.succeeds()
                .json()
                .get("selections")
                .valueStream()
                .map(row -> row.get(field).asText())
                .toList();
    }

    /**
     * The true fill rates are 0.99 for 6 at the first point, 0.80 and 0.97 for 6 and 9 at the second, and 0.89 for 12
     * at the third.
     */
    @Test
    void theCheapestDesignThatMeetsTheConstraintIsSelected() {
        Run run = select("demand,spread\n4.3,0.22\n7.3,0.22\n9.8,0.58\n", cost, "--at-least", fill + "=0.93", "--json");
        assertThat(values(run, "design")).containsExactly("6", "9", "12");
        assertThat(values(run, "runner_up")).containsExactly("9", "12", "null");
        assertThat(values(run, "qualifies")).containsExactly("true", "true", "false");
        assertThat(run.err()).containsOnlyOnce("no design meets").contains("point 3", "'12' is the likeliest");
        assertThat(select("5,0.3\n", cost, "--at-most", fill + "=2").succeeds().out())
                .startsWith("demand,spread,design,mean,pfs,runner_up,gap,outside,feasible,qualifies\n");
    }

    @Test
    void assessAndTheReportTakeConstraints() throws IOException {
        JsonNode assessment = Run.of("assess", cost, "--at-least", fill + "=0.95", "--test-points=300", "--json")
                .succeeds()
                .json();
        assertThat(assessment.get("qualifies").asDouble()).isStrictlyBetween(0.0, 1.0);
        assertThat(assessment.get("designs").get(2).get("share").asDouble()).isPositive();
        Path out = folder.resolve("report");
        Run.of("report", cost, "--at-least", fill + "=0.95", "--out", out).succeeds();
        assertThat(Files.readString(out.resolve("report.md"))).contains("fill at least 0.95, with probability 0.95");
        assertThat(Run.of("report", cost, "--at-least", fill + "=2", "--out", out)
                        .succeeds()
                        .out())
                .contains("No design qualifies");
    }

    @Test
    void theReadmesExampleGetsNoWarningAndNoWordOfBackends() {
        Path queue = folder.resolve("queue.csv");
        Path model = folder.resolve("queue.json");
        assertThat(List.of(
                        Run.of("simulate", "queue", "--m=80", "--n=10", "--out", queue),
                        Run.of("fit", queue, "--design=design", "--response=y", "--delta=0.01", "--out", model),
                        select("2.5\n", model)))
                .allSatisfy(run -> assertThat(run.succeeds().err()).doesNotContain("warning", "backend"));
    }

    @Test
    void aWrongConstraintIsRefused() {
        select("5,0.3\n", cost, "--at-least", "0.95").isRefused("--at-least", "fill.json=0.95");
        select("5,0.3\n", cost, "--at-most", fill + "=NaN").isRefused("--at-most");
        select("5,0.3\n", cost, "--confidence=0.9").isRefused("--at-least");
        select("5,0.3\n", cost, "--at-least", fill + "=0.9", "--confidence=95").isRefused("between 0 and 1");
        select("5,0.3\n", cost, "--at-least", fill + "=0.9", "--out", fill).isRefused(fill.toString());
        Path other = Path.of("src/test/resources/fixtures/1/smooth.json");
        select("5,0.3\n", cost, "--at-least", other + "=1")
                .isRefused(other.toString(), "lacks the designs '6', '9', '12'");
    }

    @Test
    void everyCommandUsesTheModelsGoalUnlessAnOptionOverridesIt() {
        Path most = fit("most.json", "--response=cost", "--maximize", "--delta=0.5", "--law=demand=normal:6:0.5");
        Path bare = fit("bare.json", "--response=cost");
        assertThat(Json.read(bare).get("version").asInt()).isLessThan(3);
        assertThat(Json.read(most).get("version").asInt()).isEqualTo(3);
        assertThat(values(select("5,0.3\n", most, "--json"), "design")).containsExactly("12");
        assertThat(values(select("5,0.3\n", most, "--delta=1", "--json"), "design"))
                .containsExactly("12");
        assertThat(values(select("5,0.3\n", most, "--minimize", "--json"), "design"))
                .containsExactly("6");
        select("5,0.3\n", bare).isRefused("--delta");
        select("5,0.3\n", most, "--minimize", "--maximize").isRefused("--minimize");
        for (String command : List.of(
                "assess --test-points=100",
                "plan --target-ipfs=0.01 --test-points=100",
                "allocate --objective=ipfs --budget=400 --test-points=100",
                "next --runs=10",
                "report --out=" + folder.resolve("own"))) {
            assertThat(Run.of((Object[]) (command + " " + most).split(" "))
                            .succeeds()
                            .out()
                            .replace("most.json", "bare.json"))
                    .as(command)
                    .isEqualTo(Run.of((Object[])
                                    (command + " " + bare + " --maximize --delta=0.5 --law=demand=normal:6:0.5")
                                            .split(" "))
                            .succeeds()
                            .out());
        }
        assertThat(Run.of("suggest", most, "--law=spread=uniform:0.3:0.4")
                        .succeeds()
                        .err())
                .contains("normal:6.0:0.5 x uniform:0.3:0.4");
    }

    @Test
    void anUpdateAndJavaKeepTheGoalAndTheLaw() throws IOException {
        Path sample = Files.writeString(folder.resolve("sample.csv"), "spread,demand\n0.3,5\n0.4,7\n");
        Path model = fit("sampled.json", "--response=cost", "--maximize", "--over=" + sample);
        Run.with(
                        "design,demand,spread,cost\n6,5.1,0.3,1.2\n",
                        Map.of(),
                        "update",
                        model,
                        "-",
                        "--refit",
                        "--out",
                        model)
                .succeeds();
        DesignSet designs = ModelFile.read(model);
        assertThat(designs.goal())
                .hasValueSatisfying(goal -> assertThat(goal.maximizes()).isTrue());
        assertThat(designs.law()).contains(CovariateLaw.empirical(new double[][] {{5, 0.3}, {7, 0.4}}));
        for (CovariateLaw law : List.of(
                CovariateLaw.integer(-3, 9).repeated(2),
                CovariateLaw.normal(1 / 3.0, 1e-7).repeated(2),
                CovariateLaw.normal(5, 2).rounded(0).repeated(2),
                CovariateLaw.truncatedNormal(5, 2, 0.5, 1e9).repeated(2).rounded(1))) {
            ModelFile.write(designs.withLaw(law).update(Map.of()), model);
            assertThat(ModelFile.read(model).law()).contains(law);
        }
    }

    @Test
    void keepingGoingAnswersEachLineOfAStream() {
        String lines = "5,\n5,0.3\n,\nTotal,x\n5\n\"5,0.3\n5,0.3,1\n1e999,0.3\n\"6\",0.3\n";
        Run run = select(lines, cost, "--keep-going", "--json");
        assertThat(values(run, "demand"))
                .containsExactly("null", "5.0", "null", "null", "null", "null", "null", "null", "6.0");
        assertThat(values(run, "error").get(0)).contains("line 1", "'spread'", "empty");
        assertThat(values(run, "error").get(1)).isEqualTo("null");
        assertThat(values(run, "error").get(5)).contains("line 6", "quote");
        select("5,0.3\n5,\n", cost).isRefused("line 2");
        Path line = Path.of("src/test/resources/fixtures/2/links.json");
        assertThat(values(select("oops\n0.5\n\n0.6\n", line, "--delta=0", "--keep-going", "--json"), "error"))
                .extracting("null"::equals)
                .containsExactly(false, true, false, true);
    }

    @Test
    void keepingGoingLosesNoLineOfAFileToAnOpenQuote() throws IOException {
        Path points = Files.writeString(
                folder.resolve("points.csv"),
                "demand,spread,note\n5,0.3,\"two\nlines\"\n6,0.3,\"open\n7,0.3,\n8,x,\n9,0.3,\n");
        Run run = Run.of("select", cost, points, "--keep-going", "--json");
        assertThat(values(run, "demand")).containsExactly("5.0", "null", "7.0", "null", "9.0");
        assertThat(run.err()).contains("line 4", "2 of the 5 points could not be read");
    }

    @Test
    void aWordLikeTotalDoesNotEndAStream() {
        InputStream slow = new ByteArrayInputStream("5,0.3\nTotal,\n6,0.3\n".getBytes(StandardCharsets.UTF_8)) {
            @Override
            public synchronized int read(byte[] into, int offset, int most) {
                return super.read(into, offset, Math.min(1, most));
            }

            @Override
            public synchronized int available() {
                return 0;
            }
        };
        assertThat(Run.with(slow, Map.of(), "select", cost, "-").succeeds().column("demand"))
                .containsExactly(5, 6);
    }
}
