package org.stokrig.internal.storage;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.stokrig.io.InputException;

/**
 * JSON trees to and from text. It goes through Jackson's streaming classes, because setting up an ObjectMapper takes
 * longer than a small fit.
 */
public final class Json {
    // The fast writer gives the shortest digits on every JDK, which Double.toString does only from 19 on.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    private Json() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static ArrayNode array(double... values) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode(values.length);
        Arrays.stream(values).forEach(array::add);
        return array;
    }

    public static ArrayNode array(List<String> values) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode(values.size());
        values.forEach(array::add);
        return array;
    }

    /** What {@code valueStream} gives from Jackson 2.19 on. Spark 4.0 puts 2.18 first on the class path. */
    public static List<JsonNode> elements(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false).toList();
    }

    /** The tree as indented text, with a final line break. */
    public static String text(JsonNode tree) {
        StringWriter text = new StringWriter();
        try {
            write(tree, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Writes a file whole or not at all. */
    public static void write(JsonNode tree, Path file) {
        AtomicFile.write(file, writer -> write(tree, writer));
    }

    public static void write(JsonNode tree, Writer writer) throws IOException {
        try (JsonGenerator generator = generator(writer)) {
            generator.setPrettyPrinter(new DefaultPrettyPrinter());
            generate(tree, generator);
        }
        writer.write('\n');
    }

    public static JsonGenerator generator(Writer writer) throws IOException {
        return FACTORY.createGenerator(writer);
    }

    public static void generate(JsonNode node, JsonGenerator generator) throws IOException {
        if (node.isObject()) {
            generator.writeStartObject();
            for (Map.Entry<String, JsonNode> field : node.properties()) {
                generator.writeFieldName(field.getKey());
                generate(field.getValue(), generator);
            }
            generator.writeEndObject();
        } else if (node.isArray()) {
            generator.writeStartArray();
            for (JsonNode element : node) {
                generate(element, generator);
            }
            generator.writeEndArray();
        } else if (node.isIntegralNumber()) {
            generator.writeNumber(node.longValue());
        } else if (node.isNumber() && Double.isFinite(node.doubleValue())) {
            generator.writeNumber(node.doubleValue());
        } else if (node.isBinary()) {
            generator.writeBinary(node.binaryValue());
        } else if (node.isBoolean()) {
            generator.writeBoolean(node.booleanValue());
        } else {
            // Null for all else: JSON has no NaN or infinity.
            generator.writeString(node.textValue());
        }
    }

    /** Reads a file's one JSON value. */
    public static JsonNode read(Path file) {
        try {
            return read(Files.newInputStream(file), file.toString());
        } catch (IOException e) {
            throw new InputException(file.toString(), "cannot be read: " + AtomicFile.reason(e), e);
        }
    }

    /** Reads a stream's one JSON value, and closes it. Errors speak of it as {@code name}. */
    public static JsonNode read(InputStream stream, String name) {
        try (stream;
                JsonParser parser = FACTORY.createParser(stream)) {
            if (parser.nextToken() == null) {
                throw new InputException(name, "the file is empty", null);
            }
            JsonNode tree = parse(parser, "");
            if (parser.nextToken() != null) {
                throw new InputException(name, "there is more text after the JSON value", null);
            }
            return tree;
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String place = at == null ? name : name + ", line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw new InputException(place, "not valid JSON; the file is cut short, damaged or of another kind", e);
        } catch (IOException e) {
            throw new InputException(name, "cannot be read: " + AtomicFile.reason(e), e);
        }
    }

    /** Reads the value of a field, or an element of it. */
    private static JsonNode parse(JsonParser parser, String within) throws IOException {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                ObjectNode object = nodes.objectNode();
                while (parser.nextToken() == JsonToken.FIELD_NAME) {
                    String field = parser.currentName();
                    parser.nextToken();
                    object.set(field, parse(parser, field));
                }
                yield object;
            }
            case START_ARRAY -> {
                ArrayNode array = nodes.arrayNode();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    array.add(parse(parser, within));
                }
                yield array;
            }
            case VALUE_STRING ->
                within.equals(PackedNumbers.FIELD) ? nodes.binaryNode(bytes(parser)) : nodes.textNode(parser.getText());
            case VALUE_NUMBER_INT -> nodes.numberNode(parser.getLongValue());
            case VALUE_NUMBER_FLOAT -> nodes.numberNode(parser.getDoubleValue());
            case VALUE_TRUE, VALUE_FALSE -> nodes.booleanNode(parser.getBooleanValue());
            default -> nodes.nullNode();
        };
    }

    private static byte[] bytes(JsonParser parser) throws IOException {
        try {
            // The JDK decodes several times as fast as the parser does.
            return Base64.getDecoder().decode(parser.getText());
        } catch (IllegalArgumentException notBase64) {
            throw new JsonParseException(parser, "not Base64", notBase64);
        }
    }
}
