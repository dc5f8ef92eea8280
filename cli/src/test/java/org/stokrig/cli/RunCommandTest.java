package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stokrig.cli.ScriptedLoop.ANSWER;
import static org.stokrig.cli.ScriptedLoop.FIRST_RUNS;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.cli.loop.CommandWords;
import org.stokrig.internal.io.model.StoredModel;

@Timeout(120)
class RunCommandTest {
    @TempDir
    Path folder;

    private ScriptedLoop simulating(String body) throws IOException {
        return new ScriptedLoop(folder).simulating(body);
    }

    @Test
    void itStopsAtTheTargetWithRunsThatFitReads() throws IOException {
        ScriptedLoop loop = simulating(ANSWER);
        // Only simd has the same kernel loops for long work and for short, and so the same rounding.
        JsonNode result = loop.run("--budget=2000", "--target-ipfs=0.03", "--backend=simd", "--json")
                .succeeds()
                .json();
        assertThat(result.get("targetMet").asBoolean()).isTrue();
        assertThat(result.get("value").asDouble()).isLessThanOrEqualTo(0.03);
        assertThat(loop.calls())
                .hasSize(result.get("runs").asInt())
                .hasSizeBetween(FIRST_RUNS + 1, 1999)
                .doesNotHaveDuplicates();
        assertThat(loop.calls().stream()
                        .map(call -> call.substring(2))
                        .distinct()
                        .map(call -> call.split(" ")[1]))
                .as("a seed belongs to one point")
                .doesNotHaveDuplicates();

        Path refitted = folder.resolve("refitted.json");
        Run.of(
                        "fit",
                        loop.out().resolve("runs.csv"),
                        "--design=design",
                        "--response=response",
                        "--backend=simd",
                        "--out",
                        refitted)
                .succeeds();
        String selected = select(loop.out().resolve("model.json"));
        assertThat(selected).contains("\n1.0,a,", "\n9.0,b,").isEqualTo(select(refitted));
    }

    private static String select(Path model) {
        return Run.with("x\n1\n9\n", Map.of(), "select", model, "-", "--delta=1")
                .succeeds()
                .out();
    }

    @Test
    void copiesWorkSideBySideAndChangeNoResult() throws IOException {
        ScriptedLoop loop = simulating(ANSWER);
        loop.run("--budget=50", "--out=" + folder.resolve("alone")).succeeds();
        // No copy answers until three have begun.
        simulating("[ $n = 1 ] && { echo >> begun; until [ $(wc -l < begun) -ge 3 ]; do sleep 0.02; done; }; " + ANSWER)
                .run("--budget=50", "--jobs=3")
                .succeeds();
        assertThat(loop.lines("begun")).hasSize(3);
        assertThat(loop.lines("out/runs.csv")).hasSize(51).isEqualTo(loop.lines("alone/runs.csv"));
    }

    @Test
    void aLargerBudgetGoesOnButAnotherCommandIsRefused() throws IOException {
        ScriptedLoop loop = simulating(ANSWER);
        assertThat(loop.run("--target-ipfs=1e-6").succeeds().out()).contains("after 24 runs: the target is not met");
        loop.run().succeeds();
        loop.run("--law=x=uniform:0:9")
                .isRefused("another command", "the law was uniform:0.0:10.0, and is now uniform:0.0:9.0");
        loop.run("--simulator=cat").isRefused("--simulator was bash");
        loop.run("--maximize").isRefused("the goal");
        loop.run("--seed=1").isRefused("--seed was 0");
        assertThat(loop.calls()).hasSize(FIRST_RUNS);
        // As a spreadsheet saves it.
        Files.writeString(
                loop.out().resolve("runs.csv"),
                "\uFEFF"
                        + String.join("\r\n", loop.lines("out/runs.csv"))
                                .replace(',', ';')
                                .replace('.', ','));
        loop.run("--budget=30", "--jobs=2").succeeds();
        assertThat(loop.calls()).hasSize(30).doesNotHaveDuplicates().hasSameSizeAs(loop.runs());
    }

    @Test
    void aTargetImseNeedsOnlyOneDesignAndKeepsWholeNumbers() throws IOException {
        ScriptedLoop loop = simulating(ANSWER);
        Run run = loop.run("--designs=a", "--law=x=integer:1:6", "--target-imse=4", "--budget=1000")
                .succeeds();
        assertThat(run.out()).contains("maximal IMSE", "the target is met");
        assertThat(loop.calls())
                .hasSizeGreaterThan(12)
                .allMatch(call -> call.matches("a [1-6] \\d+"))
                .doesNotHaveDuplicates();
        assertThat(StoredModel.read(loop.out().resolve("model.json")).columns().integers())
                .containsExactly("x");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '"',
            value = {
                "echo out of stock >&2; exit 7 # exit code 7 and no answer; it said: out of stock",
                "printf 1; exit 7 # exit code 7",
                "echo Error: no such rule; continue # wrote 'Error: no such rule', which is not a number",
                "echo 1,5; continue # not a number",
                "echo NaN; continue # answered NaN",
                "echo 1e200; continue # answered 1e200"
            })
    void aCrashOrABadLineIsAFailedRunAndItsPointIsLost(String trouble, String message) throws IOException {
        ScriptedLoop loop = simulating("if [ $design$x = b7.5 ]; then " + trouble + "; fi; " + ANSWER);
        assertThat(loop.run().succeeds().err())
                .contains("the run 'b 7.5 ", message, "(2 failed)", "every run failed at");
        assertThat(loop.runs())
                .hasSize(FIRST_RUNS)
                .filteredOn(row -> row.endsWith(",NA"))
                .hasSize(2)
                .allMatch(row -> row.startsWith("b,7.5,"));
        assertThat(loop.lines("out/failures.csv")).hasSize(3).last().asString().contains(message);
        assertThat(StoredModel.read(loop.out().resolve("model.json")).designs())
                .hasEntrySatisfying(
                        "b", state -> assertThat(state.caveats().lostPoints()).containsExactly(List.of(7.5)));
    }

    @Test
    void theSeedOfAFailedRunIsNotUsedAgain() throws IOException {
        ScriptedLoop loop = simulating("[ $((seed % 5)) = 0 ] && { echo NA; continue; }; " + ANSWER);
        assertThat(loop.run("--law=x=integer:4:6", "--budget=64").succeeds().err())
                .contains("failed");
        assertThat(loop.calls()).hasSize(64).doesNotHaveDuplicates();
    }

    @Test
    void manyFailuresInARowStopTheLoopAndAreTriedAgain() throws IOException {
        ScriptedLoop loop = simulating("[ $(wc -l < calls) -gt 10 ] && { echo no licence >&2; exit 1; }; " + ANSWER);
        loop.run("--max-failures=4").isRefused("4 runs in a row failed", "no licence");
        assertThat(loop.calls()).hasSize(14);
        simulating(ANSWER).run().succeeds();
        assertThat(loop.calls()).hasSize(FIRST_RUNS + 4);
        assertThat(loop.runs()).hasSize(FIRST_RUNS).noneMatch(row -> row.endsWith("NA"));
    }

    @Test
    void aDesignThatNeverRunsStopsTheLoop() throws IOException {
        ScriptedLoop loop = simulating("[ $design = b ] && { echo NA; continue; }; " + ANSWER);
        loop.run().isRefused("no run of design 'b'");
        simulating(ANSWER).run().succeeds();
        assertThat(loop.calls()).hasSize(FIRST_RUNS * 3 / 2);
    }

    @Test
    void aProgramMayEndAfterEachRun() throws IOException {
        ScriptedLoop loop = simulating("printf ' +1.%sD+01\\r' $((seed % 7)); exit");
        assertThat(loop.run().succeeds().err()).doesNotContain("failed");
        assertThat(loop.runs()).hasSize(FIRST_RUNS).allMatch(row -> row.matches(".*,1[0-6]\\.0"));
    }

    @Test
    void aSecondLineIsNeverTakenForTheNextResponse() throws IOException {
        ScriptedLoop loop = simulating("printf '1\\n2\\n' | cat");
        loop.run().isRefused("more than one line", "'2'");
        assertThat(loop.runs()).isEmpty();
    }

    @Test
    void aMistypedProgramLeavesTheFolderFree() throws IOException {
        ScriptedLoop loop = simulating(ANSWER);
        loop.run("--simulator=./no-such-program").isRefused("'./no-such-program' cannot be started");
        loop.run().succeeds();
    }

    @Test
    void aFolderWithOtherRunsIsLeftAlone() throws IOException {
        Path mine = Files.writeString(folder.resolve("runs.csv"), "mine");
        simulating(ANSWER).run("--out=" + folder).isRefused("runs.csv is not from stokrig run");
        assertThat(mine).hasContent("mine");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '"',
            value = {
                "--budget=23 # the first runs are 24",
                "--designs=a # nothing to select",
                "--designs=a,b c # blank",
                "--jobs=0 # above 0",
                "--timeout=NaN # above 0",
                "--target-ipfs=2 # between 0 and 1",
                "--simulator=sim 2>log # without a shell",
                "--simulator=sim 'a # not closed",
                "--out=- # must be a folder"
            })
    void aWrongRequestIsRefusedBeforeAnythingIsMade(String option, String cause) {
        new ScriptedLoop(folder).run(option).isRefused(cause);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aCommandIsSplitButNotExpanded() {
        assertThat(CommandWords.of(" sim  \"a b\"c '' $HOME *.txt '|' C:\\x \"it's\""))
                .containsExactly("sim", "a bc", "", "$HOME", "*.txt", "|", "C:\\x", "it's");
    }
}
