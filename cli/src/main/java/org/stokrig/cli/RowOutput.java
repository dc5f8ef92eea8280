package org.stokrig.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stokrig.io.internal.AtomicFile;
import org.stokrig.io.internal.CsvOutput;
import org.stokrig.io.internal.Json;
import picocli.CommandLine.Option;

/** The options of a command whose result is a table, and the writing of it as CSV or as JSON. */
final class RowOutput {
    @Option(names = "--out", paramLabel = "FILE", description = "Write to this file, and not to standard output.")
    private @Nullable Path out;

    @Option(names = "--json", description = "Write one JSON object with a list of rows, and not CSV.")
    private boolean json;

    /** Takes rows of numbers and texts. */
    interface Sink {
        void add(List<?> cells);

        /** Passes on the rows so far, and says whether anyone still reads them. */
        boolean flush();
    }

    /**
     * Writes the rows that {@code producer} makes.
     *
     * @param name the JSON field that holds the rows
     */
    void write(String name, List<String> header, Terminal terminal, Consumer<Sink> producer, Path... inputs) {
        if (Set.copyOf(header).size() < header.size()) {
            throw new IllegalArgumentException(
                    "a covariate has the name of a result column, in " + header + "; rename it in the data");
        }
        if (out == null) {
            writeTo(
                    terminal.out(),
                    name,
                    header,
                    producer,
                    () -> !terminal.out().checkError());
            return;
        }
        Outputs.requireOtherThan(out, inputs);
        AtomicFile.write(out, writer -> writeTo(writer, name, header, producer, () -> true));
        terminal.note("wrote " + out);
    }

    private void writeTo(
            Writer writer, String name, List<String> header, Consumer<Sink> producer, BooleanSupplier flush) {
        ObjectNode document = Json.object();
        ArrayNode rows = document.putArray(name);
        Consumer<List<?>> consumer =
                json ? cells -> addRow(rows.addObject(), header, cells) : new CsvOutput(writer, header)::row;
        producer.accept(new Sink() {
            @Override
            public void add(List<?> cells) {
                consumer.accept(cells);
            }

            @Override
            public boolean flush() {
                return flush.getAsBoolean();
            }
        });
        if (json) {
            try {
                writer.write(Json.text(document));
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
        }
    }

    private static void addRow(ObjectNode row, List<String> header, List<?> cells) {
        for (int j = 0; j < header.size(); j++) {
            if (cells.get(j) instanceof Double number) {
                row.put(header.get(j), number);
            } else {
                row.put(header.get(j), cells.get(j).toString());
            }
        }
    }
}
