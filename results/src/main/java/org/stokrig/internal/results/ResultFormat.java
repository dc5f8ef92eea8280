package org.stokrig.internal.results;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.internal.storage.Json;

/** One of the JSON formats, and the record that a file of it holds. */
public final class ResultFormat<T extends Record> {
    private final FileFormat format;
    private final Class<T> type;

    ResultFormat(FileFormat format, Class<T> type) {
        this.format = format;
        this.type = type;
    }

    public FileFormat fileFormat() {
        return format;
    }

    /** Refuses a file that is damaged, of another format or a later version, or lacks a key. */
    public T read(Path file) {
        return format.read(file, json -> RecordJson.read(type, json));
    }

    /** Writes a file whole or not at all. */
    public void write(T contents, Path file) {
        Json.write(toJson(contents), file);
    }

    public ObjectNode toJson(T contents) {
        return format.newDocument().setAll(RecordJson.write(contents));
    }
}
