package org.stokrig.internal.io.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Writer;
import java.util.List;
import java.util.Optional;

/** Writes CSV in which numbers keep every digit, and text stays text when a spreadsheet opens it. */
public final class CsvOutput {
    private final CsvWriter csv;

    /** Starts a table. The caller flushes and closes {@code writer}. */
    public CsvOutput(Writer writer, List<String> header) {
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(writer);
        row(header);
    }

    /** Writes one row of numbers, flags and texts. An empty {@link Optional} is an empty cell. */
    public void row(List<?> cells) {
        String[] texts = new String[cells.size()];
        for (int j = 0; j < texts.length; j++) {
            texts[j] = format(cells.get(j));
        }
        csv.writeRecord(texts);
    }

    private static String format(Object cell) {
        if (cell instanceof Optional<?> optional) {
            return optional.map(CsvOutput::format).orElse("");
        }
        if (cell instanceof Double number) {
            return NumberOutput.toString(number, /* useFastWriter= */ true);
        }
        String text = cell.toString();
        return looksLikeFormula(text) ? "'" + text : text;
    }

    /** Whether a spreadsheet would calculate this text. It shows it as it is after an apostrophe. */
    static boolean looksLikeFormula(String text) {
        String start = text.stripLeading();
        return !start.isEmpty()
                && "=+-@\uFF1D\uFF0B\uFF0D\uFF20".indexOf(start.charAt(0)) >= 0
                && !text.matches("[+-]?[0-9.]+");
    }
}
