package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.storage.Json;

/** One run of the command inside this JVM, with what it printed. */
record Run(int status, String out, String err) {
    static Run of(Object... arguments) {
        return with("", Map.of(), arguments);
    }

    static Run with(String input, Map<String, String> environment, Object... arguments) {
        return with(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)), environment, arguments);
    }

    static Run with(InputStream in, Map<String, String> environment, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Stokrig.run(
                new Terminal(in, new PrintWriter(out), new PrintWriter(err), environment),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    /** A run in a JVM of its own, whose arguments may hold the shell's redirections. */
    static Run inShell(Path folder, String javaOptions, String arguments) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String script = "\"$0\" " + javaOptions + " -cp \"$1\" " + Stokrig.class.getName() + " " + arguments;
        Path out = folder.resolve("shell.out");
        Path err = folder.resolve("shell.err");
        int status = new ProcessBuilder("sh", "-c", script, java, System.getProperty("java.class.path"))
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start()
                .waitFor();
        return new Run(status, Files.readString(out), Files.readString(err));
    }

    Run succeeds() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Exit 2, no stack trace, and one line of error that names all of {@code causes}. */
    void isRefused(String... causes) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).doesNotContain("Exception", "\tat ");
        assertThat(err.lines().filter(line -> line.startsWith("stokrig: ")))
                .singleElement()
                .asString()
                .contains(causes);
    }

    JsonNode json() {
        return Json.read(new ByteArrayInputStream(out.getBytes(StandardCharsets.UTF_8)), "the output");
    }

    /** The numbers in one column of a CSV result that has no quoted cells. */
    double[] column(String name) {
        int index = List.of(out.lines().findFirst().orElseThrow().split(",")).indexOf(name);
        return out.lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[index]))
                .toArray();
    }
}
