package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
}
