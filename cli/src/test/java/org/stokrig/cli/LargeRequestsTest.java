package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.cli.option.OptionLimits;

class LargeRequestsTest {
    @TempDir
    Path folder;

    /** The inputs are missing, so the limit comes before any work, and the limit itself gets as far as those. */
    @ParameterizedTest
    @CsvSource({
        "study missing, --macros=",
        "study missing, --test-points=",
        "study missing, '--n=2,'",
        "study missing, '--sizes=2,'",
        "bench --data=missing --response=y, --sizes=",
        "assess missing --delta=1, --test-points=",
        "allocate missing --budget=1, --test-points=",
        "plan missing --target-imse=1, --subsamples=",
        "suggest missing, --points=",
        "run --simulator=sim --designs=a --delta=1 --budget=1 --law=missing, --jobs=",
        "start --designs=a --law=missing, --m=",
        "simulate missing, --n=",
        "simulate missing, --m=",
        "verify --only=missing, --threads="
    })
    void aValueAboveItsLimitIsRefusedAtOnce(String command, String start) throws IOException {
        String option = start.substring(0, start.indexOf('='));
        int most = OptionLimits.MOST.getOrDefault(option, 0);
        run(command + " " + start + (most + 1)).isRefused(option + " must be at most " + most);
        run(command + " " + start + most).isRefused("missing");
        assertThat(Files.readAllLines(Path.of("../docs/commands.md")))
                .anyMatch(line -> line.contains("`" + option + "`")
                        && line.replace(",", "").endsWith("| " + most + " |"));
    }

    private Run run(String command) {
        return Run.of(Stream.concat(Stream.of(command.split(" ")), Stream.of("--out", folder.resolve("out")))
                .toArray());
    }

    @Test
    void valuesThatTogetherExceedTheMemoryAreNamed() {
        run("simulate queue --m=1000000 --n=1000000").isRefused("--n 1000000 with --m 1000000", "-Xmx");
    }

    /** All 2 million predictions at once would not fit in this heap. */
    @Test
    @Tag("slow")
    @DisabledOnOs(OS.WINDOWS)
    void manyDesignsAreAnsweredInASmallHeap() throws Exception {
        List<String> runs = new ArrayList<>(List.of("design,x,y"));
        IntStream.range(0, 1000 * 6).forEach(i -> runs.add("d" + i / 6 + "," + i % 3 + "," + Math.sin(i)));
        Files.write(folder.resolve("runs.csv"), runs);
        Files.write(
                folder.resolve("points.csv"),
                IntStream.range(0, 2000).mapToObj(i -> "" + i / 1000.0).toList());
        Run.of(
                        "fit",
                        folder.resolve("runs.csv"),
                        "--design=design",
                        "--response=y",
                        "--noise=pooled",
                        "--fix=tau2=1,phi=1",
                        "--out",
                        folder.resolve("model.json"))
                .succeeds();
        Run rows = Run.inShell(folder, "-Xmx48m", "predict model.json points.csv | wc -l");
        assertThat(rows.out().strip()).as(rows.err()).isEqualTo("2000001");
        Run.inShell(folder, "-Xmx48m", "assess model.json --delta 1 --test-points 100000")
                .isRefused("--test-points 100000");
    }
}
