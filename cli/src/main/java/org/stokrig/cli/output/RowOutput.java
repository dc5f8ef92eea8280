package org.stokrig.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.table.CsvOutput;
import org.stokrig.internal.io.table.JsonRows;
import org.stokrig.internal.storage.AtomicFile;
import org.stokrig.internal.storage.FileFormat;
import picocli.CommandLine.Option;

/** The options of a command whose result is a table, and the writing of it as CSV or as JSON. */
public final class RowOutput {
    @Option(names = "--out", paramLabel = "FILE", description = "Write to this file, and not to standard output.")
    private @Nullable Path out;

    @Option(names = "--json", description = "Write one JSON object with a list of rows, and not CSV.")
    private boolean json;

    /** Takes rows of numbers and texts. */
    public interface Sink {
        void add(List<?> cells);

        /** Passes on the rows so far, and says whether anyone still reads them. */
        boolean flush();
    }

    /** Writes the rows that {@code producer} makes. */
    public void write(
            FileFormat format, List<String> header, Terminal terminal, Consumer<Sink> producer, Path... inputs) {
        if (Set.copyOf(header).size() < header.size()) {
            throw new BadInputException(
                    "a covariate has the name of a result column, in " + header + "; rename it in the data");
        }
        if (out != null) {
            Outputs.requireOtherThan(out, inputs);
            AtomicFile.write(out, writer -> writeTo(writer, format, header, producer, () -> true));
            terminal.note("wrote " + out);
            return;
        }
        try {
            writeTo(
                    terminal.out(),
                    format,
                    header,
                    producer,
                    () -> !terminal.out().checkError());
        } catch (IOException e) {
            throw new UncheckedIOException("standard output cannot be written", e);
        }
    }

    private void writeTo(
            Writer writer, FileFormat format, List<String> header, Consumer<Sink> producer, BooleanSupplier flush)
            throws IOException {
        JsonRows rows = json ? new JsonRows(writer, format, header) : null;
        Consumer<List<?>> consumer = rows == null ? new CsvOutput(writer, header)::row : rows::row;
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
        if (rows != null) {
            rows.finish();
        }
    }
}
