package org.stokrig.internal.io.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.StringArrayHandler;
import java.io.Reader;
import java.util.Iterator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.io.InputException;

/**
 * Feeds FastCSV one row at a time. Left to read a file itself, it takes a quote that is never closed as one cell that
 * holds all the remaining rows.
 */
final class QuotedCells extends Reader {
    private final Iterator<String[]> records;
    private Supplier<@Nullable String> following = () -> null;
    private String pending = "";
    private int position;
    private int length;
    private boolean unclosed;

    QuotedCells(char separator) {
        records = CsvReader.builder()
                .fieldSeparator(separator)
                .trimWhitespacesAroundQuotes(true)
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .build(StringArrayHandler.of(handler -> handler.maxFields(Limits.LINE_LENGTH + 1)), this)
                .iterator();
    }

    /** As {@link CellSplitter#split}. After an exception, this instance is of no more use. */
    String[] split(String line, Supplier<@Nullable String> more) {
        following = more;
        length = 0;
        feed(line);
        String[] cells;
        try {
            cells = records.next();
        } catch (CsvParseException e) {
            if (e.getCause() instanceof InputException input) {
                throw input;
            }
            throw new BadInputException(
                    "a quoted cell is not closed before the next separator; double any quote inside it", e);
        }
        if (unclosed) {
            throw new BadInputException("a quote is opened and not closed");
        }
        return cells;
    }

    private void feed(String line) {
        pending = line + "\n";
        position = 0;
        length += pending.length();
    }

    @Override
    public int read(char[] into, int offset, int most) {
        if (position == pending.length()) {
            String line = length > Limits.LINE_LENGTH ? null : following.get();
            if (line == null) {
                unclosed = true;
                return -1;
            }
            feed(line);
        }
        int count = Math.min(most, pending.length() - position);
        pending.getChars(position, position + count, into, offset);
        position += count;
        return count;
    }

    @Override
    public void close() {}
}
