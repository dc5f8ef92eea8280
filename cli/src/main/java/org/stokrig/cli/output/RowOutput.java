package org.stokrig.cli.output;

import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.io.table.CsvOutput;
import org.stokrig.internal.io.table.JsonRows;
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

    /** Comes before the work, so that none is lost. */
    public Rows open(Terminal terminal, Path... inputs) {
        return new Rows(Destination.of(out, terminal, inputs));
    }

    /** A covariate keeps its name, and a result whose name is taken gets underscores at its end until it is free. */
    private static List<String> distinct(List<String> names) {
        List<String> header = new ArrayList<>();
        for (String name : names) {
            String free = name;
            while (header.contains(free)) {
                free += "_";
            }
            header.add(free);
        }
        return header;
    }

    /** A place that is ready for rows. */
    public final class Rows {
        private final Destination destination;

        private Rows(Destination destination) {
            this.destination = destination;
        }

        /**
         * Writes the rows that {@code producer} makes.
         *
         * @param names of the columns, with the covariates before the results
         */
        public void write(FileFormat format, List<String> names, Consumer<Sink> producer) {
            List<String> header = distinct(names);
            destination.write(writer -> {
                JsonRows rows = json ? new JsonRows(writer, format, header) : null;
                producer.accept(sink(rows == null ? new CsvOutput(writer, header)::row : rows::row, writer));
                if (rows != null) {
                    rows.finish();
                }
            });
            destination.announce();
        }

        private Sink sink(Consumer<List<?>> rows, Writer writer) {
            return new Sink() {
                @Override
                public void add(List<?> cells) {
                    rows.accept(cells);
                }

                @Override
                public boolean flush() {
                    return destination.flush(writer);
                }
            };
        }
    }
}
