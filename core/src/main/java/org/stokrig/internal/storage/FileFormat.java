package org.stokrig.internal.storage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.function.Function;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.io.InputException;

/**
 * One of our JSON formats.
 *
 * @param name the value of the file's {@code format} field
 * @param version the version that is written, and the latest that is read
 */
public record FileFormat(String name, int version) {

    /** A document with the format's two first fields. */
    public ObjectNode newDocument() {
        return Json.object().put("format", name).put("version", version);
    }

    /**
     * Reads a file of this format. Whatever {@code reader} refuses as an illegal argument is reported with the file.
     */
    public <T> T read(Path file, Function<JsonNode, T> reader) {
        JsonNode document = Json.read(file);
        if (!name.equals(document.path("format").textValue())) {
            throw new InputException(file.toString(), "this is not a " + name + " file", null);
        }
        try {
            long found = Fields.whole(document, "version");
            Fields.check(found >= 1, "field 'version' must be 1 or more");
            if (found > version) {
                throw new BadInputException("the file has version " + found + ", and this stokrig reads up to version "
                        + version + "; use a newer stokrig");
            }
            return reader.apply(document);
        } catch (IllegalArgumentException e) {
            throw new InputException(file.toString(), String.valueOf(e.getMessage()), e);
        }
    }
}
