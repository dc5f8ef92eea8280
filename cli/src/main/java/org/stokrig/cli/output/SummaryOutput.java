package org.stokrig.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a command whose result is a few figures, and the writing of them as text or as JSON. */
public final class SummaryOutput {
    @Option(names = "--out", paramLabel = "FILE", description = "Write to this file, and not to standard output.")
    private @Nullable Path out;

    @Option(names = "--json", description = "Write the result as JSON.")
    private boolean json;

    /** A place that is ready for a result, which is given in both of its forms. */
    public interface Summary {
        void write(JsonNode document, Consumer<Terminal> text);
    }

    /** Comes before the work, so that none is lost. */
    public Summary open(Terminal terminal, Path... inputs) {
        Destination destination = Destination.of(out, terminal, inputs);
        return (document, text) -> {
            StringWriter result = new StringWriter();
            Consumer<Terminal> printer = json ? target -> target.print(document) : text;
            printer.accept(terminal.printingTo(new PrintWriter(result)));
            destination.write(writer -> writer.write(result.toString()));
            destination.announce();
        };
    }
}
