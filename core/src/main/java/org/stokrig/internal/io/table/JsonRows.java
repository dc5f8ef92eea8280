package org.stokrig.internal.io.table;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.internal.storage.Json;

/** Writes one JSON object that holds a list of rows, a row to a line, without keeping them. */
public final class JsonRows {
    private final JsonGenerator generator;
    private final List<String> header;
    private boolean empty = true;

    /**
     * Starts the object, whose list is named by the format's name without "stokrig-". The caller flushes and closes
     * {@code writer}.
     */
    public JsonRows(Writer writer, FileFormat format, List<String> header) throws IOException {
        this.generator = Json.generator(writer).disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);
        this.header = header;
        generator.setRootValueSeparator(null);
        generator.writeRaw("{\"format\": \"" + format.name() + "\", \"version\": " + format.version() + ", ");
        generator.writeString(format.name().substring("stokrig-".length()));
        generator.writeRaw(": [\n");
        generator.flush();
    }

    /**
     * Writes one row, with null for an empty {@link Optional}. Its line ends at once, so the comma comes at the start
     * of the next.
     */
    public void row(List<?> cells) {
        ObjectNode row = Json.object();
        for (int j = 0; j < header.size(); j++) {
            Object cell = cells.get(j) instanceof Optional<?> optional ? optional.orElse(null) : cells.get(j);
            if (cell == null) {
                row.putNull(header.get(j));
            } else if (cell instanceof Double number) {
                row.put(header.get(j), number);
            } else if (cell instanceof Number whole) {
                row.put(header.get(j), whole.longValue());
            } else if (cell instanceof Boolean flag) {
                row.put(header.get(j), flag);
            } else {
                row.put(header.get(j), cell.toString());
            }
        }
        try {
            generator.writeRaw(empty ? "  " : ", ");
            Json.generate(row, generator);
            generator.writeRaw('\n');
            generator.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        empty = false;
    }

    public void finish() throws IOException {
        generator.writeRaw("]}\n");
        generator.close();
    }
}
