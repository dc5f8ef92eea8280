package org.stokrig.internal.results;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.function.ToIntFunction;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.internal.storage.Json;

/** One of the JSON formats, and the record that a file of it holds. */
public final class ResultFormat<T extends Record> {
    private final FileFormat format;
    private final Class<T> type;
    private final ToIntFunction<T> leastVersion;

    ResultFormat(FileFormat format, Class<T> type) {
        this(format, type, contents -> format.version());
    }

    /** A file is written in the {@code leastVersion} whose readers understand its contents. */
    ResultFormat(FileFormat format, Class<T> type, ToIntFunction<T> leastVersion) {
        this.leastVersion = leastVersion;
        this.format = format;
        this.type = type;
    }

    public FileFormat fileFormat() {
        return format;
    }

    /** The version that a file of these contents has. */
    public int versionOf(T contents) {
        return leastVersion.applyAsInt(contents);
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
        return format.newDocument().put("version", versionOf(contents)).setAll(RecordJson.write(contents));
    }
}
