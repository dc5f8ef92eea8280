package org.stokrig.internal.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.stokrig.io.InputException;

/** Checks a workbook's size and checksums before it is read, as {@link ZipFile} verifies neither. */
final class WorkbookGuard {
    private WorkbookGuard() {}

    static void check(ZipFile zip, String name) throws IOException {
        List<? extends ZipEntry> entries = zip.stream().toList();
        if (entries.stream().mapToDouble(ZipEntry::getSize).sum() > Limits.WORKBOOK_BYTES) {
            throw new InputException(
                    name,
                    "the workbook unpacks to more than the limit of " + Limits.WORKBOOK_BYTES / 1_000_000
                            + " MB; save the table as CSV",
                    null);
        }
        if (zip.getEntry("[Content_Types].xml") == null) {
            throw new InputException(
                    name, "this is a zip archive but not an xlsx workbook; save the table as xlsx or CSV", null);
        }
        for (ZipEntry entry : entries) {
            try (InputStream part = zip.getInputStream(entry)) {
                check(entry, part);
            }
        }
    }

    private static void check(ZipEntry entry, InputStream part) throws IOException {
        CRC32 checksum = new CRC32();
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        for (int count = part.read(buffer); count >= 0 && size <= entry.getSize(); count = part.read(buffer)) {
            size += count;
            checksum.update(buffer, 0, count);
        }
        if (size != entry.getSize() || checksum.getValue() != entry.getCrc()) {
            throw new ZipException("a part does not match its checksum");
        }
    }
}
