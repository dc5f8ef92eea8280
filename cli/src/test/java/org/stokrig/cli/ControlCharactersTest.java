package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ControlCharactersTest {
    /** Escape, bell, the one-byte start of a control sequence, delete, and the override from right to left. */
    private static final String CODES = new String(new char[] {0x1b, 0x07, 0x9b, 0x7f, 0x202e});

    private static final String DESIGN = "s" + CODES + "[2Jlow";

    @TempDir
    static Path folder;

    @BeforeAll
    static void fit() throws IOException {
        String table = Files.readString(Path.of("src/test/resources/fixtures/1/more.csv"));
        Files.writeString(folder.resolve("runs"), table.replace("slow", DESIGN).replace("x1", "x" + CODES + "1"));
        run("fit @runs --design=design --response=y --out=@model").succeeds();
    }

    private static Run run(String command) {
        return Run.of(Stream.of(command.split(" "))
                .map(word -> word.replace("@", folder + "/"))
                .toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fit @runs --design=design --response=y --out=-",
                "fit @runs --design=design --response=z --out=-",
                "update @model @runs --held=add --out=@other --json",
                "predict @model @runs",
                "predict @model @runs --json",
                "select @model @runs --delta=1",
                "assess @model --delta=1 --test-points=20",
                "allocate @model --budget=100 --test-points=20 --json",
                "suggest @model"
            })
    void noneReachesTheTerminal(String command) {
        Run run = run(command);
        assertThat(run.out() + run.err()).containsIgnoringCase("\\u202e").doesNotContainPattern("[" + CODES + "]");
    }

    @Test
    void filesAndJsonKeepTheName() throws IOException {
        run("predict @model @runs --out=@rows").succeeds();
        assertThat(Files.readString(folder.resolve("rows"))).contains(DESIGN);
        assertThat(run("predict @model @runs --json")
                        .json()
                        .at("/predictions/0/design")
                        .asText())
                .isEqualTo(DESIGN);
    }
}
