package org.stokrig.internal.storage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.stokrig.internal.failure.BadInputException;

/**
 * Long lists of numbers as {@code {"base64Doubles": [text, …]}}, which is read many times as fast as decimals are. Each
 * text is Base64 of little-endian IEEE 754 numbers, and NaN stands for null.
 */
public final class PackedNumbers {
    /** Up to this length a list is read in a moment, and stays legible. */
    public static final int LONGEST_PLAIN_LIST = 50_000;

    /** {@link Json} reads the texts of this field as bytes, so that none of them is kept. */
    static final String FIELD = "base64Doubles";

    /** A text then stays within a parser's reusable buffer. */
    private static final int NUMBERS_PER_TEXT = 3 << 9;

    private PackedNumbers() {}

    /** Packs each long list of numbers under a node, in place, and says whether there was one. */
    public static boolean packLongLists(JsonNode node) {
        boolean packed = false;
        if (node instanceof ObjectNode object) {
            for (Map.Entry<String, JsonNode> field : object.properties()) {
                packed |= pack(field.getValue(), field::setValue);
            }
        } else if (node instanceof ArrayNode array) {
            for (int i = 0; i < array.size(); i++) {
                int index = i;
                packed |= pack(array.get(i), replacement -> array.set(index, replacement));
            }
        }
        return packed;
    }

    private static boolean pack(JsonNode node, Consumer<JsonNode> replace) {
        if (!node.isArray()
                || node.size() <= LONGEST_PLAIN_LIST
                || !IntStream.range(0, node.size()).allMatch(i -> node.get(i).isNumber())) {
            return packLongLists(node);
        }
        ObjectNode packed = Json.object();
        ArrayNode texts = packed.putArray(FIELD);
        for (int first = 0; first < node.size(); first += NUMBERS_PER_TEXT) {
            int count = Math.min(NUMBERS_PER_TEXT, node.size() - first);
            ByteBuffer bytes = ByteBuffer.allocate(count * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            for (int i = first; i < first + count; i++) {
                bytes.putDouble(node.get(i).doubleValue());
            }
            texts.add(bytes.array());
        }
        replace.accept(packed);
        return true;
    }

    static boolean isPacked(JsonNode node) {
        return node.has(FIELD);
    }

    /** The numbers of a packed list. Errors speak of it as {@code field}. */
    static double[] unpack(JsonNode node, String field) {
        List<byte[]> parts = new ArrayList<>();
        for (JsonNode part : Fields.list(node, FIELD)) {
            if (!(part instanceof BinaryNode bytes && bytes.binaryValue().length % Double.BYTES == 0)) {
                throw new BadInputException("field '" + field + "' must hold 8-byte numbers in Base64");
            }
            parts.add(bytes.binaryValue());
        }
        DoubleBuffer numbers = DoubleBuffer.allocate(
                parts.stream().mapToInt(part -> part.length / Double.BYTES).sum());
        parts.forEach(part ->
                numbers.put(ByteBuffer.wrap(part).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer()));
        return numbers.array();
    }
}
