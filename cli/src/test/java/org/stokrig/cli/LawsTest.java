package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Laws by name, whole numbers, and advice that can be followed. */
class LawsTest {
    private static final Path FOLDER = Path.of("src/test/resources/field-inputs");

    @TempDir
    Path folder;

    private Path model() {
        return folder.resolve("model.json");
    }

    private Run fit(Path table, String options) {
        return Run.of(Stream.concat(
                        Stream.of("fit", table, "--out", model()), Stream.of(("--response=cost " + options).split(" ")))
                .toArray());
    }

    private Run ask(String command) {
        return Run.of(
                Stream.concat(Stream.of(command.split(" ")), Stream.of(model())).toArray());
    }

    @Test
    void sharesThatAddUpToOneAreWarnedOfUntilASampleIsGiven() {
        Path shares = FOLDER.resolve("shares.csv");
        fit(shares, "").succeeds();
        for (String command :
                List.of("suggest", "plan --target-imse=0.02 --test-points=100", "suggest --law=uniform:0:1")) {
            assertThat(ask(command).succeeds().err()).contains("only a plane", "--over");
        }
        Run over = ask("suggest --over=" + shares).succeeds();
        assertThat(over.err()).doesNotContain("warning");
        assertThat(over.column("cars")[0] + over.column("vans")[0] + over.column("trucks")[0])
                .isCloseTo(1, within(1e-9));
        assertThat(ask("plan --target-imse=0.02 --over=" + shares).succeeds().out())
                .contains("already met");
    }

    @Test
    void wholeNumbersDrawTheAdviceToSaySo() {
        fit(FOLDER.resolve("whole-numbers.csv"), "").succeeds();
        assertThat(ask("suggest").succeeds().err())
                .contains("--integer servers")
                .doesNotContain("box");
        Run named = ask("suggest --points=4 --law=Servers=integer:2:3").succeeds();
        assertThat(named.err())
                .contains("integer:2:3 x uniform:0.5:2.5 (the data's range for demand")
                .doesNotContain("warning");
        assertThat(named.out().lines().skip(1)).hasSize(4).allMatch(line -> line.matches("[23],.*"));
    }

    @Test
    void withIntegerNoCommandProposesAFraction() throws IOException {
        List<String> lines = Files.readAllLines(FOLDER.resolve("whole-numbers.csv"));
        Path table = Files.write(
                folder.resolve("two.csv"),
                IntStream.range(0, lines.size())
                        .mapToObj(i -> (i == 0 ? "plan" : i % 2 == 0 ? "a" : "b") + "," + lines.get(i))
                        .toList());
        fit(table, "--design=plan --integer=SERVERS").succeeds();
        Path more = Files.writeString(
                folder.resolve("more.csv"), "plan,n,load,cost\na,3,1,7\nb,3,1,7\na,5,2,10\nb,5,2,10\n");
        Run.of("update", model(), more, "--covariates=n,load", "--out", model()).succeeds();
        Path sample = Files.writeString(folder.resolve("sample.csv"), "servers,demand\n1.2,1\n2.7,2\n4.7,1\n");
        for (String law : List.of("", " --law=uniform:1:2.5", " --law=servers=normal:3.3:0.5", " --over=" + sample)) {
            for (String command : List.of("suggest --points=3", "next --runs=6 --delta=0.1")) {
                Run run = ask(command + law).succeeds();
                int column = command.startsWith("next") ? 1 : 0;
                assertThat(run.out().lines().skip(1).map(line -> line.split(",")[column]))
                        .as(command + law)
                        .isNotEmpty()
                        .allMatch(cell -> cell.matches("[1-6]"));
            }
        }
        for (String command : List.of(
                "assess --delta=0.1",
                "plan --target-imse=0.01 --method=spectral",
                "plan --target-imse=0.01 --method=subsample --subsamples=2",
                "allocate --budget=200")) {
            assertThat(ask(command + " --test-points=100 --law=demand=uniform:1:2")
                            .succeeds()
                            .err())
                    .contains("integer:1:6 x uniform:1.0:2.0");
        }
        ask("suggest --law=uniform:0.2:0.8").isRefused("'servers'", "no whole number");
        Files.writeString(more, "plan,servers,demand,cost\na,4.7,1,5\n");
        Run.of("update", model(), more, "--out", model()).isRefused("line 2", "'4.7' is not a whole number");
    }

    @Test
    void aWholeGridCanBeSuggestedAndNoMore() {
        fit(FOLDER.resolve("whole-numbers.csv"), "--integer=servers").succeeds();
        assertThat(ask("suggest --points=12 --law=demand=integer:1:2")
                        .succeeds()
                        .out()
                        .lines())
                .hasSize(13)
                .doesNotHaveDuplicates();
        ask("suggest --points=13 --law=demand=integer:1:2").isRefused("only 12 distinct points");
    }

    @Test
    void aWrongLawOrColumnIsRefused() {
        Path table = FOLDER.resolve("whole-numbers.csv");
        fit(table, "--integer=demand").isRefused("line 2", "not a whole number");
        fit(table, "--integer=cost").isRefused("--integer names 'cost'");
        fit(table, "").succeeds();
        ask("suggest --law=severs=integer:1:2").isRefused("'severs'", "servers, demand");
        ask("suggest --law=servers=integer:1:2 --law=servers=integer:1:3").isRefused("twice");
        ask("suggest --law=servers=integer:1:2.5").isRefused("whole numbers");
        ask("suggest --law=servers=integer:1:2 --law=uniform:0:1 --law=uniform:0:1")
                .isRefused("only one --law");
    }
}
