package org.stokrig.internal.reports;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.stokrig.internal.storage.AtomicFile;
import org.stokrig.io.InputException;

/** The lines of one of a study's CSV files. */
record StudyTable(List<Line> lines) {
    /** One line. Asking for a cell that it lacks, or that is not of its kind, names the file and the line. */
    record Line(Path file, NamedCsvRecord cells) {
        String text(String column) {
            return cells.findField(column)
                    .orElseThrow(() -> new InputException(file.toString(), "there is no column " + column, null));
        }

        /** NaN for an empty cell. */
        double number(String column) {
            String text = text(column);
            try {
                return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
            } catch (NumberFormatException e) {
                throw new InputException(
                        file + ", line " + cells.getStartingLineNumber(), column + " is not a number", e);
            }
        }

        /** The cell to three digits, with its standard error if the line has one. */
        String rounded(String column) {
            String error = cells.findField(column + "_se").isEmpty() ? "" : Units.number(number(column + "_se"), 2);
            return Units.number(number(column)) + (error.isEmpty() ? "" : " ± " + error);
        }
    }

    /** A study writes no table that would be empty, so a missing file has no lines. */
    static StudyTable read(Path file) {
        if (!Files.exists(file)) {
            return new StudyTable(List.of());
        }
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
            return new StudyTable(
                    reader.stream().map(cells -> new Line(file, cells)).toList());
        } catch (IOException e) {
            throw new InputException(file.toString(), "cannot be read: " + AtomicFile.reason(e), e);
        } catch (CsvParseException | UncheckedIOException e) {
            throw new InputException(file.toString(), "not valid CSV; the file is cut short or damaged", e);
        }
    }

    boolean isEmpty() {
        return lines.isEmpty();
    }

    Line first() {
        return lines.get(0);
    }

    StudyTable where(String column, String value) {
        return new StudyTable(
                lines.stream().filter(line -> line.text(column).equals(value)).toList());
    }

    List<String> values(String column) {
        return lines.stream().map(line -> line.text(column)).distinct().toList();
    }

    /** The lines that agree in these columns, in the order in which they first appear. */
    List<StudyTable> by(String... columns) {
        Function<Line, List<String>> key =
                line -> List.of(columns).stream().map(line::text).toList();
        Map<List<String>, List<Line>> groups =
                lines.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
        return groups.values().stream().map(StudyTable::new).toList();
    }
}
