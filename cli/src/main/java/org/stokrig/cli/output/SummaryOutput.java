package org.stokrig.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.storage.AtomicFile;
import picocli.CommandLine.Option;

/** The options of a command whose result is a few figures, and the writing of them as text or as JSON. */
public final class SummaryOutput {
    @Option(names = "--out", paramLabel = "FILE", description = "Write to this file, and not to standard output.")
    private @Nullable Path out;

    @Option(names = "--json", description = "Write the result as JSON.")
    private boolean json;

    /** Comes before the work, so that none is lost. */
    public void requireOtherThan(Path... inputs) {
        if (out != null) {
            Outputs.requireOtherThan(out, inputs);
        }
    }

    public void write(JsonNode document, Consumer<Terminal> text, Terminal terminal) {
        Consumer<Terminal> printer = json ? target -> target.print(document) : text;
        if (out == null) {
            printer.accept(terminal);
            return;
        }
        StringWriter result = new StringWriter();
        printer.accept(new Terminal(terminal.in(), new PrintWriter(result), terminal.err(), terminal.environment()));
        AtomicFile.write(out, writer -> writer.write(result.toString()));
        terminal.note("wrote " + out);
    }
}
