package org.stokrig.cli.output;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.HexFormat;

/**
 * Passes text on with the characters that would command a terminal written as JSON escapes. So they show in CSV and in
 * messages, and JSON keeps its meaning. Tabs and line ends pass as they are.
 */
final class PrintableWriter extends Writer {
    private final Writer target;

    /** A carriage return passes only before a line feed: alone, it would let text hide the start of its line. */
    private boolean heldReturn;

    PrintableWriter(Writer target) {
        this.target = target;
    }

    /** The text for a place within one line, where tabs and line ends become spaces. */
    static String oneLine(String text) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\t' || c == '\n' || c == '\r') {
                line.append(' ');
            } else {
                line.append(isCommand(c) ? escaped(c) : String.valueOf(c));
            }
        }
        return line.toString();
    }

    /** Control characters, Unicode's line breaks, and the codes that reorder the text after them. */
    private static boolean isCommand(char c) {
        return (Character.isISOControl(c) && c != '\t' && c != '\n')
                || (c >= 0x2028 && c <= 0x202E)
                || (c >= 0x2066 && c <= 0x2069);
    }

    private static String escaped(char c) {
        return "\\u" + HexFormat.of().toHexDigits(c);
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        int plain = offset;
        for (int i = offset; i < offset + length; i++) {
            char c = text[i];
            if (heldReturn) {
                target.write(c == '\n' ? "\r" : escaped('\r'));
            }
            heldReturn = c == '\r';
            if (isCommand(c)) {
                target.write(text, plain, i - plain);
                target.write(heldReturn ? "" : escaped(c));
                plain = i + 1;
            }
        }
        target.write(text, plain, offset + length - plain);
    }

    @Override
    public void flush() throws IOException {
        target.flush();
        if (target instanceof PrintWriter silent && silent.checkError()) {
            throw new IOException("the stream is closed or full");
        }
    }

    @Override
    public void close() throws IOException {
        target.close();
    }
}
