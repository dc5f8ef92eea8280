package org.stokrig.internal.io.table;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the first bytes of a file say about it, and the reading of text that they leave open. */
final class Encodings {
    private Encodings() {}

    /** The encoding that a byte-order mark names, or that the zero bytes of UTF-16 show. */
    static @Nullable Charset marked(byte[] start) {
        if (begins(start, 0xFF, 0xFE, 0, 0) || begins(start, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (begins(start, 0xEF, 0xBB, 0xBF)) {
            return StandardCharsets.UTF_8;
        }
        if (begins(start, 0xFF, 0xFE) || begins(start, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        }
        if (start.length >= 4 && (start[0] == 0) != (start[1] == 0) && (start[2] == 0) != (start[3] == 0)) {
            return start[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return null;
    }

    static boolean isZip(byte[] start) {
        return begins(start, 'P', 'K', 3, 4);
    }

    /** Why a file that starts with these bytes is no table that can be read, if they show it. */
    static @Nullable String whyUnreadable(byte[] start) {
        if (begins(start, 0xD0, 0xCF, 0x11, 0xE0)) {
            return "this is an old .xls workbook, or one with a password; save it as .xlsx or CSV";
        }
        if (begins(start, 0x1F, 0x8B)) {
            return "this file is compressed; unpack it, or pipe it in and give - as its name";
        }
        return begins(start, 'P', 'A', 'R', '1')
                        || begins(start, '%', 'P', 'D', 'F')
                        || begins(start, 0x89, 'H', 'D', 'F')
                ? "this is not CSV, TSV or xlsx; export the table as one of those"
                : null;
    }

    private static boolean begins(byte[] start, int... bytes) {
        for (int i = 0; i < bytes.length; i++) {
            if (i >= start.length || (start[i] & 0xFF) != bytes[i]) {
                return false;
            }
        }
        return true;
    }

    /** The text of these bytes, if they are UTF-8. */
    static @Nullable String asUtf8(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }

    static String asWestern(byte[] bytes) {
        return new String(bytes, Charset.forName("windows-1252"));
    }

    /**
     * Whether a name that was read as windows-1252 looks like a word of a Western language. Other scripts come out as
     * runs of accented letters, and UTF-8 as a capital before a symbol.
     */
    static boolean looksWestern(String name) {
        return !Pattern.compile(
                        "\\P{ASCII}{3}|^\\P{ASCII}{2}$|[\u00C2\u00C3][\\P{ASCII}&&\\P{L}]|[\\P{ASCII}&&\\P{L}]\\P{ASCII}")
                .matcher(name)
                .find();
    }
}
