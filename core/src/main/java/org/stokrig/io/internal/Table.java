package org.stokrig.io.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.stokrig.io.InputException;

/** A CSV table with a header, read one row at a time. Its errors name the file, the line and the column. */
public final class Table implements AutoCloseable {
    private final String name;
    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> records;
    private final List<String> header;
    private List<String> cells = List.of();
    private long line;

    private Table(InputStream stream, String name, TableFormat format) {
        this.name = name;
        this.reader = CsvReader.builder()
                .detectBomHeader(true)
                .fieldSeparator(Objects.requireNonNullElse(format.separator(), ','))
                .allowExtraFields(true)
                .allowMissingFields(true)
                .ofCsvRecord(stream);
        this.records = reader.iterator();
        if (!advance()) {
            throw new InputException(name, "the file is empty", null);
        }
        this.header = cells.stream().map(String::strip).toList();
    }

    public static Table open(Path file) {
        return open(file, TableFormat.DETECT);
    }

    public static Table open(Path file, TableFormat format) {
        try {
            return new Table(Files.newInputStream(file), file.toString(), format);
        } catch (IOException e) {
            throw new InputException(file.toString(), "cannot be read: " + AtomicFile.reason(e), e);
        }
    }

    /** Reads a stream, which errors speak of as {@code name}. */
    public static Table open(InputStream stream, String name) {
        return open(stream, name, TableFormat.DETECT);
    }

    public static Table open(InputStream stream, String name, TableFormat format) {
        return new Table(stream, name, format);
    }

    public List<String> header() {
        return header;
    }

    /** The index of the column with this name. */
    public int column(String wanted) {
        int index = header.indexOf(wanted);
        if (index < 0) {
            throw fileError("there is no column '" + wanted + "'; the columns are " + String.join(", ", header));
        }
        return index;
    }

    /** Moves to the next row, and says whether there is one. */
    public boolean next() {
        boolean found = advance();
        if (found && cells.size() != header.size()) {
            throw new InputException(
                    name + ", line " + line,
                    "the row has " + cells.size() + " cells where the header has " + header.size(),
                    null);
        }
        return found;
    }

    public String text(int column) {
        return cells.get(column).strip();
    }

    public double number(int column) {
        try {
            double value = Double.parseDouble(text(column));
            if (Double.isFinite(value)) {
                return value;
            }
        } catch (NumberFormatException e) {
            throw cellError(column, "'" + text(column) + "' is not a number");
        }
        throw cellError(column, "'" + text(column) + "' is not a finite number");
    }

    public InputException cellError(int column, String problem) {
        return new InputException(name + ", line " + line + ", column '" + header.get(column) + "'", problem, null);
    }

    public InputException fileError(String problem) {
        return new InputException(name, problem, null);
    }

    private boolean advance() {
        try {
            if (!records.hasNext()) {
                return false;
            }
            CsvRecord record = records.next();
            cells = record.getFields();
            line = record.getStartingLineNumber();
            return true;
        } catch (CsvParseException | UncheckedIOException e) {
            throw new InputException(name + ", line " + (line + 1), "cannot be read: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
