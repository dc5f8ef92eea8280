package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.storage.Json;

/** Where results go: whatever {@code --out} names, no work and no input is lost. */
@DisabledOnOs(OS.WINDOWS)
class DestinationTest {
    private static final String FIXTURES = "src/test/resources/fixtures/1/";
    private static final String FIT = "fit @more.csv --design=design --response=y";

    @TempDir
    Path folder;

    private static Run run(String command, Object... more) {
        return Run.of(Stream.concat(Stream.of(command.replace("@", FIXTURES).split(" ")), Stream.of(more))
                .toArray());
    }

    /** The inputs are missing, so a command that had begun its work would speak of those. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "fit missing --response=y",
                "update missing missing",
                "predict missing missing",
                "select missing missing --delta=1",
                "assess missing --delta=1",
                "plan missing --target-imse=1",
                "allocate missing --budget=1",
                "suggest missing",
                "simulate queue --at=missing",
                "study missing",
                "verify --only=missing",
                "bench --data=missing --response=y",
                "report missing"
            })
    void aPlaceThatCannotBeWrittenIsFoundFirst(String command) throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        run(command, "--out", file.resolve("new/out")).isRefused("cannot be written", "file is not a folder");
        run(command, "--out", folder.resolve("new").resolve("n".repeat(300))).isRefused("cannot be written");
        run(command, "--out", loop).isRefused("cannot be written", "loop");
        run(command, "--out", folder.resolve("new/out")).isRefused("missing");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("file", "loop");
    }

    @Test
    void aFolderMustHaveRoomForEachResult() throws IOException {
        Files.createDirectory(folder.resolve("backends.json"));
        run("bench --data=missing", "--out", folder).isRefused("backends.json", "is a folder");
        run("verify --out=-").isRefused("must be a folder");
    }

    @ParameterizedTest
    @ValueSource(strings = {FIT, "update @smooth.json @more.csv --json"})
    void aModelOnStandardOutputIsAloneThere(String command) throws IOException {
        Path file = folder.resolve("model.json");
        Run toFile = run(command, "--out", file).succeeds();
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("/dev/stdout"));
        for (Object out : List.of("-", "/dev/stdout", "/dev/fd/1", link)) {
            Run run = run(command, "--out", out).succeeds();
            assertThat(run.json().get("designs")).isEqualTo(Json.read(file).get("designs"));
            assertThat(run.err()).contains(toFile.out());
        }
        assertThat(Path.of("-")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"predict @smooth.json @points.csv", "assess @smooth.json --delta=1 --test-points=20"})
    void aDashIsStandardOutput(String command) {
        assertThat(run(command, "--out=-")).isEqualTo(run(command).succeeds());
    }

    @Test
    void aDanglingLinkIsFollowed() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("latest.json"), Path.of("models/first.json"));
        run(FIT, "--out", link).succeeds();
        Path pages = Files.createSymbolicLink(folder.resolve("pages"), Path.of("site/pages"));
        run("report", folder.resolve("models/first.json"), "--out", pages).succeeds();
        assertThat(link).isSymbolicLink();
        assertThat(folder.resolve("site/pages/report.html")).isNotEmptyFile();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fit - --design design --response y --out runs < runs",
                "predict model - --out runs < runs",
                "assess model --delta 1 --over - --out runs < runs",
                "predict model runs >> runs"
            })
    void theShellsRedirectionsDoNotHideAnInput(String command) throws Exception {
        Path runs = Files.copy(Path.of(FIXTURES, "more.csv"), folder.resolve("runs"));
        Files.copy(Path.of(FIXTURES, "smooth.json"), folder.resolve("model"));
        Run.inShell(folder, "", command).isRefused("the input");
        assertThat(runs).hasSameBinaryContentAs(Path.of(FIXTURES, "more.csv"));
    }

    @Test
    void aModelDoesNotReplaceATableThatAPipeMayBring() throws IOException {
        Path runs = Files.copy(Path.of(FIXTURES, "more.csv"), folder.resolve("runs.csv"));
        String table = Files.readString(runs);
        Run.with(table, Map.of(), "fit", "-", "--response=y", "--out", runs).isRefused("is a table");
        assertThat(Files.readString(runs)).isEqualTo(table);
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aNamedPipeIsAnsweredBeforeItEnds() throws Exception {
        Path in = folder.resolve("in");
        Path out = folder.resolve("out");
        assertThat(new ProcessBuilder("mkfifo", in.toString(), out.toString())
                        .start()
                        .waitFor())
                .isZero();
        FutureTask<Run> command = new FutureTask<>(() -> run("select @smooth.json --delta=1", in, "--out", out));
        Thread thread = new Thread(command);
        thread.setDaemon(true);
        thread.start();
        Writer questions = Files.newBufferedWriter(in);
        questions.append("x1,x2\n").flush();
        try (BufferedReader answers = Files.newBufferedReader(out)) {
            try (questions) {
                assertThat(answers.readLine()).startsWith("x1,x2,design");
                questions.append("1.5,0.5\n\n# a remark\n").flush();
                assertThat(answers.readLine()).startsWith("1.5,0.5,");
                questions.append("2.5,0.5\r\n0.5,1.5\r\n").flush();
                assertThat(answers.readLine()).startsWith("2.5,0.5,");
                assertThat(answers.readLine()).startsWith("0.5,1.5,");
            }
            assertThat(answers.readLine()).isNull();
        }
        command.get().succeeds();
    }
}
