package org.stokrig.internal.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.stokrig.io.InputException;

/**
 * Checks a workbook before fastexcel opens it. That library verifies no checksum and no size, and fills lists up to
 * whatever column or string number a cell gives.
 */
final class WorkbookGuard {
    private static final Pattern FAR_REFERENCE =
            Pattern.compile("<c r=\"[A-Za-z]{4}|t=\"s\"[^<>]{0,40}>\\s{0,20}<v>\\d{8}");
    private static final int OVERLAP = 100;

    private WorkbookGuard() {}

    static void check(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            List<? extends ZipEntry> entries = zip.stream().toList();
            if (entries.stream().mapToDouble(ZipEntry::getSize).sum() > Limits.WORKBOOK_BYTES) {
                throw new InputException(
                        file.toString(),
                        "the workbook unpacks to more than the limit of " + Limits.WORKBOOK_BYTES / 1_000_000
                                + " MB; save the table as CSV",
                        null);
            }
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw new InputException(
                        file.toString(),
                        "this is a zip archive but not an xlsx workbook; save the table as xlsx or CSV",
                        null);
            }
            for (ZipEntry entry : entries) {
                try (InputStream part = zip.getInputStream(entry)) {
                    check(entry, part);
                }
            }
        }
    }

    private static void check(ZipEntry entry, InputStream part) throws IOException {
        CRC32 checksum = new CRC32();
        byte[] buffer = new byte[1 << 16];
        String tail = "";
        long size = 0;
        for (int count = part.read(buffer); count >= 0 && size <= entry.getSize(); count = part.read(buffer)) {
            size += count;
            checksum.update(buffer, 0, count);
            String text = tail + new String(buffer, 0, count, StandardCharsets.ISO_8859_1);
            if (FAR_REFERENCE.matcher(text).find()) {
                throw new ZipException("a cell refers beyond the limits of a sheet");
            }
            tail = text.substring(Math.max(0, text.length() - OVERLAP));
        }
        if (size != entry.getSize() || checksum.getValue() != entry.getCrc()) {
            throw new ZipException("a part does not match its checksum");
        }
    }
}
