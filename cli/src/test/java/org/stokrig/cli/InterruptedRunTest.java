package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stokrig.cli.ScriptedLoop.ANSWER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs that hang, and a stokrig that is killed. */
@Timeout(180)
class InterruptedRunTest {
    /** Notes its own id and that of a child, and waits. */
    private static final String HANG = "{ sleep 170 & printf '%s\\n' $$ $! >> hung; wait; }";

    @TempDir
    Path folder;

    @Test
    void aRunOverTheTimeLimitFailsAndItsProcessesEnd() throws IOException, InterruptedException {
        ScriptedLoop loop = new ScriptedLoop(folder).simulating("[ $n = 20 ] && " + HANG + "; " + ANSWER);
        assertThat(loop.run("--timeout=1.5").succeeds().err()).contains("time limit of 1.5 s", "(1 failed)");
        awaitEnd(loop.lines("hung"));
    }

    @Test
    void afterAKillTheSameCommandRepeatsNoFinishedRun() throws IOException, InterruptedException {
        interrupt(Process::destroyForcibly);
    }

    @Test
    @Tag("slow")
    void aPoliteStopBlamesNoRun() throws IOException, InterruptedException {
        interrupt(Process::destroy);
    }

    /** The stop comes in the second batch, and tears the line of the last run before it. */
    private void interrupt(Consumer<Process> stop) throws IOException, InterruptedException {
        ScriptedLoop loop = new ScriptedLoop(folder).simulating("[ $n = 31 ] && " + HANG + "; " + ANSWER);
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Stokrig.class.getName()));
        command.addAll(loop.arguments("--budget=50"));
        Process stokrig = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            while (loop.lines("hung").size() < 2) {
                assertThat(stokrig.waitFor(20, TimeUnit.MILLISECONDS))
                        .as("%s", loop.lines("log"))
                        .isFalse();
            }
            loop.run("--budget=50").isRefused("another stokrig run is at work");
        } finally {
            stop.accept(stokrig);
        }
        stokrig.waitFor();
        awaitEnd(loop.lines("hung"));
        assertThat(loop.runs()).hasSize(30);
        Path runs = loop.out().resolve("runs.csv");
        String saved = Files.readString(runs);
        Files.writeString(runs, saved.substring(0, saved.lastIndexOf(',') + 2));

        assertThat(loop.simulating(ANSWER).run("--budget=50").succeeds().err())
                .contains("cut short", "from the 29 runs");
        List<String> calls = loop.calls();
        assertThat(calls.subList(31, 33))
                .as("the torn run and the one under way")
                .isEqualTo(calls.subList(29, 31));
        assertThat(calls).hasSize(52);
        loop.run("--budget=50", "--out=" + folder.resolve("unbroken")).succeeds();
        assertThat(loop.lines("out/runs.csv")).isEqualTo(loop.lines("unbroken/runs.csv"));
    }

    /** A process that has ended has no command, even while nobody has collected its exit code. */
    private static void awaitEnd(List<String> ids) throws InterruptedException {
        assertThat(ids).hasSize(2);
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        for (String id : ids) {
            while (ProcessHandle.of(Long.parseLong(id))
                    .flatMap(process -> process.info().command())
                    .isPresent()) {
                assertThat(System.nanoTime() - deadline)
                        .as("process %s lives on", id)
                        .isNegative();
                Thread.sleep(20);
            }
        }
    }
}
