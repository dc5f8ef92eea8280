package org.stokrig.internal.verification.studies;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.stokrig.internal.io.table.CsvOutput;
import org.stokrig.internal.storage.AtomicFile;

/** Lines of named values, all with the same names, for a CSV file. */
final class Table {
    /** Far more than any count of macro replications can settle. */
    private static final MathContext DIGITS = new MathContext(6);

    private final ArrayNode lines = JsonNodeFactory.instance.arrayNode();

    /** Starts a line with the columns that name a row's curve. */
    ObjectNode lineOfCurve(Row row) {
        ObjectNode line = line(row);
        line.remove("m");
        return line;
    }

    /** Starts a line with the columns that name a row. */
    ObjectNode line(Row row) {
        ObjectNode line = row.toJson();
        lines.add(line.set("test_points", line.remove("testPoints")));
        return line;
    }

    ArrayNode lines() {
        return lines;
    }

    /** Writes nothing if there is no line. A value that is not a finite number is left empty. */
    void write(Path file) {
        if (!lines.isEmpty()) {
            AtomicFile.write(file, writer -> {
                List<String> header =
                        lines.get(0).propertyStream().map(Map.Entry::getKey).toList();
                CsvOutput csv = new CsvOutput(writer, header);
                lines.forEach(
                        line -> csv.row(line.valueStream().map(Table::cell).toList()));
            });
        }
    }

    private static Object cell(JsonNode value) {
        if (!value.isFloatingPointNumber()) {
            return value.isNull() ? "" : value.asText();
        }
        return Double.isFinite(value.doubleValue())
                ? new BigDecimal(value.doubleValue()).round(DIGITS).doubleValue()
                : "";
    }
}
