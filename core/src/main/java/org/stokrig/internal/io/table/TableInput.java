package org.stokrig.internal.io.table;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.storage.AtomicFile;
import org.stokrig.io.InputException;

/** Where a table comes from, and what the user said about how it is written. */
public final class TableInput {
    private static final int SIGNATURE_BYTES = 4;

    private final @Nullable Path file;
    private final @Nullable InputStream stream;
    private final String name;
    private final TableFormat format;

    private TableInput(@Nullable Path file, @Nullable InputStream stream, String name, TableFormat format) {
        this.file = file;
        this.stream = stream;
        this.name = name;
        this.format = format;
    }

    public static TableInput of(Path file, TableFormat format) {
        return new TableInput(file, null, file.toString(), format);
    }

    /** A stream, which messages speak of as {@code name}. */
    public static TableInput of(InputStream stream, String name, TableFormat format) {
        return new TableInput(null, stream, name, format);
    }

    public String name() {
        return name;
    }

    /** The file's name without its folder and its extension. */
    String stem() {
        return file == null
                ? name
                : String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.\\p{Alpha}\\p{Alnum}{0,4}$", "");
    }

    boolean canBeReadAgain() {
        return file != null && Files.isRegularFile(file);
    }

    public boolean isStream() {
        return stream != null;
    }

    TableFormat format() {
        return format;
    }

    /** Tells the kind of file by its first bytes, not by its name, and finds its header. */
    RowSource open(RequiredColumns wanted) {
        try {
            InputStream bytes = new BufferedInputStream(bytes());
            try {
                return open(bytes, wanted);
            } catch (IOException | RuntimeException e) {
                bytes.close();
                throw e;
            }
        } catch (IOException e) {
            throw new InputException(name, "cannot be read: " + AtomicFile.reason(e), e);
        }
    }

    private RowSource open(InputStream bytes, RequiredColumns wanted) throws IOException {
        byte[] start = signature(bytes);
        if (Encodings.isZip(start)) {
            bytes.close();
            if (file == null || !Files.isRegularFile(file)) {
                throw new InputException(name, "a workbook cannot be read from a pipe; give its file's name", null);
            }
            return SheetRows.open(file, format, wanted);
        }
        String reason = Encodings.whyUnreadable(start);
        if (reason != null) {
            throw new InputException(name, reason, null);
        }
        Charset marked = Encodings.marked(start);
        return new TextRows(
                new TextLines(bytes, marked == null ? format.encoding() : marked, name), name, format, wanted);
    }

    /** Stops at a line's end, where the writer of a pipe may be waiting. */
    private static byte[] signature(InputStream bytes) throws IOException {
        byte[] start = new byte[SIGNATURE_BYTES];
        bytes.mark(SIGNATURE_BYTES);
        int count = 0;
        while (count < start.length && (count == 0 || start[count - 1] != '\n' || bytes.available() > 0)) {
            int next = bytes.read();
            if (next < 0) {
                break;
            }
            start[count++] = (byte) next;
        }
        bytes.reset();
        return Arrays.copyOf(start, count);
    }

    private InputStream bytes() throws IOException {
        if (file == null) {
            return Objects.requireNonNull(stream);
        }
        file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
        if (Files.isDirectory(file)) {
            throw new IOException("it is a folder");
        }
        // The stream of Files.newInputStream seeks, which a named pipe cannot.
        return new FileInputStream(file.toFile());
    }
}
