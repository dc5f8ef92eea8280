package org.stokrig.internal.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.storage.AtomicFile;
import org.stokrig.io.InputException;

/**
 * The lines of a text with any line ending, each of bounded length. It never waits for more than the line asked for.
 */
final class TextLines {
    private final Reader reader;
    private final String name;
    private final boolean undeclared;
    private final char[] buffer = new char[8192];
    private int position;
    private int end;
    private boolean afterReturn;
    private boolean ended;
    private long number;

    /** One line, as for {@link Row}. */
    record Line(long number, String text, boolean guessed) {}

    /** Without a {@code charset}, each line is UTF-8 if it can be, and otherwise windows-1252. */
    TextLines(InputStream stream, @Nullable Charset charset, String name) {
        this.reader = new InputStreamReader(stream, charset == null ? StandardCharsets.ISO_8859_1 : charset);
        this.name = name;
        this.undeclared = charset == null;
    }

    @Nullable
    Line next() {
        StringBuilder earlier = null;
        while (position < end || fill()) {
            skipLineFeed();
            int start = position;
            int bits = 0;
            while (position < end && buffer[position] != '\n' && buffer[position] != '\r') {
                bits |= buffer[position++];
            }
            if (earlier == null && position < end) {
                String text = new String(buffer, start, position - start);
                afterReturn = buffer[position++] == '\r';
                return bits < 0x80 ? new Line(++number, text, false) : decode(text);
            }
            earlier = (earlier == null ? new StringBuilder() : earlier).append(buffer, start, position - start);
            if (earlier.length() > Limits.LINE_LENGTH) {
                throw new InputException(
                        name + ", line " + (number + 1),
                        "the line is longer than the limit of " + Limits.LINE_LENGTH + " characters",
                        null);
            }
            if (position < end) {
                afterReturn = buffer[position++] == '\r';
                return decode(earlier.toString());
            }
        }
        return earlier == null || earlier.isEmpty() ? null : decode(earlier.toString());
    }

    /** Whether some of the next line has arrived. */
    boolean isReady() {
        skipLineFeed();
        try {
            return position < end || reader.ready();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private void skipLineFeed() {
        if (afterReturn && position < end) {
            afterReturn = false;
            position += buffer[position] == '\n' ? 1 : 0;
        }
    }

    private Line decode(String read) {
        String text = read;
        boolean guessed = false;
        if (undeclared && !Names.isAscii(read)) {
            byte[] bytes = read.getBytes(StandardCharsets.ISO_8859_1);
            String utf8 = Encodings.asUtf8(bytes);
            guessed = utf8 == null;
            text = utf8 == null ? Encodings.asWestern(bytes) : utf8;
        }
        // Files that were joined have a byte-order mark at each seam.
        return new Line(++number, text.startsWith("\uFEFF") ? text.substring(1) : text, guessed);
    }

    private boolean fill() {
        try {
            // A terminal would wait for more after its end of input.
            end = ended ? 0 : Math.max(0, reader.read(buffer));
            ended = end == 0;
            position = 0;
            return end > 0;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private InputException unreadable(IOException e) {
        return new InputException(name, "cannot be read: " + AtomicFile.reason(e), e);
    }
}
