package org.stokrig.cli.loop;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.stokrig.internal.io.table.CsvOutput;
import org.stokrig.internal.storage.AtomicFile;

/** Adds rows to a CSV file, each in one write and with no buffer that a kill would lose. */
final class CsvLog {
    private CsvLog() {}

    static void append(Path file, List<String> header, List<?> cells) {
        try {
            Files.writeString(
                    file,
                    (Files.exists(file) ? "" : line(header)) + line(cells),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": cannot be written: " + AtomicFile.reason(e), e);
        }
    }

    static String line(List<?> cells) {
        StringWriter text = new StringWriter();
        CsvOutput csv = new CsvOutput(text, List.of(""));
        text.getBuffer().setLength(0);
        csv.row(cells);
        return text.toString();
    }
}
