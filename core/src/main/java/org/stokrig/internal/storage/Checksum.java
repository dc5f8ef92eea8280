package org.stokrig.internal.storage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;

/**
 * A CRC-32 of what a JSON document says, which shows an accidental change. Layout, line endings, the order of fields
 * and the spelling of numbers do not count, so a formatter or a version-control system may rewrite those.
 */
public final class Checksum {
    private static final String FIELD = "checksum";

    private final CRC32 crc = new CRC32();
    private final ByteBuffer word = ByteBuffer.allocate(Long.BYTES);

    private Checksum() {}

    /** Adds the field to a finished document. */
    public static void seal(ObjectNode document) {
        document.put(FIELD, of(document));
    }

    public static void verify(JsonNode document) {
        if (!Fields.text(document, FIELD).equals(of(document))) {
            throw new BadInputException(
                    "the file was altered or damaged, as its checksum shows; restore it, or fit the model again");
        }
    }

    private static String of(JsonNode document) {
        Checksum checksum = new Checksum();
        checksum.addFields(document, FIELD);
        return Long.toHexString(checksum.crc.getValue() | 1L << Integer.SIZE).substring(1);
    }

    private void addFields(JsonNode object, @Nullable String except) {
        Map<String, JsonNode> sorted = new TreeMap<>();
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            if (!field.getKey().equals(except)) {
                sorted.put(field.getKey(), field.getValue());
            }
        }
        add('{', sorted.size());
        for (Map.Entry<String, JsonNode> field : sorted.entrySet()) {
            add(field.getKey());
            add(field.getValue());
        }
    }

    private void add(JsonNode node) {
        if (node.isObject()) {
            addFields(node, null);
        } else if (node.isArray()) {
            add('[', node.size());
            for (JsonNode element : node) {
                add(element);
            }
        } else if (node.isTextual()) {
            add(node.textValue());
        } else if (node.isNumber() && Double.isFinite(node.doubleValue())) {
            // Adding 0 turns −0.0 into 0.0.
            add('d', Double.doubleToLongBits(node.doubleValue() + 0.0));
        } else if (node instanceof BinaryNode bytes) {
            add('B', bytes.binaryValue().length);
            crc.update(bytes.binaryValue());
        } else if (node.isBoolean()) {
            add('b', node.booleanValue() ? 1 : 0);
        } else {
            add('n', 0);
        }
    }

    private void add(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        add('"', bytes.length);
        crc.update(bytes);
    }

    private void add(char kind, long value) {
        crc.update(kind);
        crc.update(word.putLong(0, value).array());
    }
}
