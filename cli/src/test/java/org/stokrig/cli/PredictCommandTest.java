package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.cli.output.Terminal;

class PredictCommandTest {
    @TempDir
    static Path folder;

    private static Path model;

    @BeforeAll
    static void fit() {
        model = folder.resolve("model.json");
        Run.with(
                        "design,x,y\n=1+1,1,1\n=1+1,1,2\n=1+1,2,3\n=1+1,2,5\n",
                        Map.of(),
                        "fit",
                        "-",
                        "--response",
                        "y",
                        "--design",
                        "design",
                        "--out",
                        model)
                .succeeds();
    }

    private static Run predict(String points, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("points.csv"), points);
        return Run.of(Stream.concat(Stream.of("predict", model, file), Arrays.stream(options))
                .toArray());
    }

    @Test
    void aDesignIsTextInBothFormats() throws IOException {
        assertThat(predict("x\n1.5\n").succeeds().out())
                .startsWith("x,design,mean,mse,noise_variance,total_mse,lower,upper\n1.5,'=1+1,");
        JsonNode rows = predict("x\n1.5\n2\n", "--json").succeeds().json().get("predictions");
        assertThat(rows).hasSize(2);
        assertThat(rows.at("/1/design").textValue()).isEqualTo("=1+1");
        assertThat(rows.at("/1/x").doubleValue()).isEqualTo(2);
    }

    @Test
    void pointsAreReadLikeAnyTable() throws IOException {
        String expected = predict("x\n1.5\n2\n").succeeds().out();
        for (String points : List.of("Title\n\nid;X\na;1,5\nb;2\nTotal;3,5\n", "X\n1,5\n\n# note\n2", "1.5\n2\n")) {
            assertThat(predict(points).succeeds().out()).as(points).isEqualTo(expected);
        }
        predict("x\n1,500\n").isRefused("line 2", "--decimal");
        assertThat(predict("x\n1,500\n2\n", "--decimal", "comma").succeeds().out())
                .isEqualTo(expected);
    }

    @Test
    void aFaultLeavesNoResult() throws IOException {
        Path out = folder.resolve("out.csv");
        predict("x\n" + "1\n".repeat(20_000) + "NA\n", "--out", out.toString()).isRefused("line 20002", "'NA'");
        assertThat(out).doesNotExist();
        predict("z\n1\n").isRefused("no column 'x'");
        predict("x\n").isRefused("no data rows");
        predict("1,5\n").isRefused("needs a header");
        predict("x\n1\n", "--out", model.toString()).isRefused("would replace the input");
        predict("x\n1\n", "--out", folder.toString()).isRefused("is a folder");
    }

    @Test
    @Timeout(60)
    void eachLineIsAnsweredBeforeTheNextIsWritten() throws Exception {
        PipedOutputStream questions = new PipedOutputStream();
        PipedWriter out = new PipedWriter();
        BufferedReader answers = new BufferedReader(new PipedReader(out));
        Terminal terminal = new Terminal(
                new PipedInputStream(questions),
                new PrintWriter(new BufferedWriter(out)),
                new PrintWriter(new StringWriter()),
                Map.of());
        CompletableFuture<Integer> status =
                CompletableFuture.supplyAsync(() -> Stokrig.run(terminal, "predict", model.toString(), "-"));
        for (String line : List.of("x\n", "1.125\r\n", "\n1.5\r", "1.75\n")) {
            questions.write(line.getBytes(StandardCharsets.UTF_8));
            questions.flush();
            assertThat(answers.readLine()).startsWith(line.strip() + ",");
        }
        questions.close();
        assertThat(status.get()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG", "th-TH-u-nu-thai"})
    void theDefaultLocaleChangesNothing(String tag) {
        Supplier<List<Run>> commands = () -> {
            Path other = folder.resolve("other.json");
            return List.of(
                    Run.of(
                                    "fit",
                                    HardInputsTest.FOLDER.resolve("index-column.csv"),
                                    "--design",
                                    "DESIGN",
                                    "--covariates",
                                    "arrival",
                                    "--response",
                                    "cost",
                                    "--trend",
                                    "linear",
                                    "--out",
                                    other)
                            .succeeds(),
                    Run.with("ARRIVAL\n2.5\n", Map.of(), "predict", other, "-").succeeds());
        };
        List<Run> expected = commands.get();
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            assertThat(commands.get()).isEqualTo(expected);
        } finally {
            Locale.setDefault(usual);
        }
    }
}
