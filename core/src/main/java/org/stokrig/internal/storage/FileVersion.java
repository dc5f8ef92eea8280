package org.stokrig.internal.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;
import org.stokrig.io.InputException;

/**
 * What changes when a file is written or replaced.
 *
 * @param key the file's identity, such as its inode, where the system has one
 */
public record FileVersion(@Nullable Object key, FileTime modified, long size) {
    /** To be taken before the file is read. */
    public static FileVersion of(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return new FileVersion(attributes.fileKey(), attributes.lastModifiedTime(), attributes.size());
        } catch (IOException e) {
            throw new InputException(file.toString(), "cannot be read: " + AtomicFile.reason(e), e);
        }
    }
}
