package org.stokrig.internal.io.table;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Splits lines into trimmed cells. Lines with quotes go to FastCSV; the rest need no parser. */
final class CellSplitter {
    /** The separator of a table with one column. */
    static final char NONE = '\uFFFF';

    private final char separator;
    private @Nullable QuotedCells quoted;

    /** A row has too many cells. */
    static final class TooWide extends IllegalArgumentException {
        private static final long serialVersionUID = 1L;

        TooWide() {
            super("there are more columns than the limit of " + Limits.COLUMNS);
        }
    }

    CellSplitter(char separator) {
        this.separator = separator;
    }

    /**
     * The cells of the row that starts with {@code line}.
     *
     * @param following gives the next line, or null, while a quote is open
     * @throws IllegalArgumentException if the quotes are wrong or the cells too many
     */
    String[] split(String line, Supplier<@Nullable String> following) {
        String text = separator == ' ' ? withSingleSpaces(line) : line;
        String[] cells;
        if (text.indexOf('"') < 0) {
            cells = splitPlain(text);
        } else {
            if (quoted == null) {
                quoted = new QuotedCells(separator);
            }
            QuotedCells parser = quoted;
            // One that has thrown is of no more use.
            quoted = null;
            cells = parser.split(text, following);
            quoted = parser;
        }
        if (cells.length > Limits.COLUMNS) {
            throw new TooWide();
        }
        for (int i = 0; i < cells.length; i++) {
            cells[i] = Names.trim(cells[i]);
        }
        return cells;
    }

    private String[] splitPlain(String text) {
        int count = 1;
        for (int at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1)) {
            count++;
        }
        String[] cells = new String[count];
        int start = 0;
        for (int i = 0; i < count; i++) {
            int end = i == count - 1 ? text.length() : text.indexOf(separator, start);
            cells[i] = text.substring(start, end);
            start = end + 1;
        }
        return cells;
    }

    private static String withSingleSpaces(String line) {
        StringBuilder text = new StringBuilder(line.length());
        for (int i = 0; i < line.length(); i++) {
            if (line.charAt(i) > ' ') {
                text.append(i > 0 && line.charAt(i - 1) <= ' ' && !text.isEmpty() ? " " : "")
                        .append(line.charAt(i));
            }
        }
        return text.toString();
    }
}
