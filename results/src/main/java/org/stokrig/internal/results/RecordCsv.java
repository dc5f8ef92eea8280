package org.stokrig.internal.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.table.CsvOutput;
import org.stokrig.internal.storage.AtomicFile;
import org.stokrig.internal.storage.Json;
import org.stokrig.io.InputException;

/**
 * Records as the lines of a CSV file. Its columns are the keys of {@link RecordJson}, in snake case. An optional key is
 * a column that a file may lack.
 */
final class RecordCsv {
    /** Far more than any count of macro replications can settle. */
    private static final MathContext DIGITS = new MathContext(6);

    private RecordCsv() {}

    /** The lines under their columns' names, with every digit. */
    static ArrayNode toJson(List<? extends Record> lines) {
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        for (Record line : lines) {
            ObjectNode json = list.addObject();
            RecordJson.write(line).properties().forEach(field -> json.set(column(field.getKey()), field.getValue()));
        }
        return list;
    }

    /** Writes nothing if there is no line. A value that is not a finite number is left empty. */
    static void write(List<? extends Record> lines, Path file) {
        if (lines.isEmpty()) {
            return;
        }
        List<String> header = RecordJson.write(lines.get(0)).properties().stream()
                .map(field -> column(field.getKey()))
                .toList();
        AtomicFile.write(file, writer -> {
            CsvOutput csv = new CsvOutput(writer, header);
            toJson(lines)
                    .forEach(line -> csv.row(header.stream()
                            .map(column -> cell(line.get(column)))
                            .toList()));
        });
    }

    /** A table without lines is not written, so a missing file has none. */
    static <T extends Record> List<T> read(Class<T> type, Path file) {
        try {
            return Files.exists(file) ? read(type, Files.newInputStream(file), file.toString()) : List.of();
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    /** Reads a stream, and closes it. Errors speak of it as {@code name}. */
    static <T extends Record> List<T> read(Class<T> type, InputStream stream, String name) {
        Map<String, Type> keys = RecordJson.keys(type);
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(stream)) {
            return reader.stream().map(cells -> line(type, keys, cells, name)).toList();
        } catch (IOException e) {
            throw unreadable(name, e);
        } catch (CsvParseException | UncheckedIOException e) {
            throw new InputException(name, "not valid CSV; the file is cut short or damaged", e);
        }
    }

    private static <T extends Record> T line(Class<T> type, Map<String, Type> keys, NamedCsvRecord cells, String name) {
        String place = name + ", line " + cells.getStartingLineNumber();
        ObjectNode json = Json.object();
        keys.forEach((key, kind) -> {
            String column = column(key);
            if (cells.findField(column).isEmpty()
                    && RecordJson.optionalKeys(type).contains(key)) {
                return;
            }
            String text = cells.findField(column)
                    .orElseThrow(() -> new InputException(name, "there is no column " + column, null));
            try {
                json.set(key, node(text, kind));
            } catch (NumberFormatException e) {
                throw new InputException(place, column + " is not a number", e);
            }
        });
        try {
            return RecordJson.read(type, json);
        } catch (BadInputException e) {
            throw new InputException(place, String.valueOf(e.getMessage()), e);
        }
    }

    private static JsonNode node(String text, Type type) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        if (type.equals(String.class)) {
            return nodes.textNode(text);
        }
        if (type.equals(boolean.class)) {
            // A spreadsheet saves these in capitals.
            boolean yes = text.equalsIgnoreCase("true");
            return yes || text.equalsIgnoreCase("false") ? nodes.booleanNode(yes) : nodes.textNode(text);
        }
        if (text.isEmpty()) {
            return nodes.nullNode();
        }
        double number = Double.parseDouble(text);
        return type.equals(double.class) || number != Math.rint(number)
                ? nodes.numberNode(number)
                : nodes.numberNode((long) number);
    }

    private static String column(String key) {
        return key.replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    }

    private static Object cell(JsonNode value) {
        if (!value.isFloatingPointNumber()) {
            return value.isNull() ? "" : value.asText();
        }
        return Double.isFinite(value.doubleValue())
                ? new BigDecimal(value.doubleValue()).round(DIGITS).doubleValue()
                : "";
    }

    private static InputException unreadable(String name, IOException e) {
        return new InputException(name, "cannot be read: " + AtomicFile.reason(e), e);
    }
}
