package org.stokrig.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.stokrig.io.internal.AtomicFile;

/** Guards for the paths that a command writes to. */
final class Outputs {
    private Outputs() {}

    /** Refuses, before the work is done, to write a result over a folder or over one of its inputs. */
    static void requireOtherThan(Path out, Path... inputs) {
        if (Files.isDirectory(out)) {
            throw new IllegalArgumentException("--out " + out + " is a folder, but must be a file");
        }
        for (Path input : inputs) {
            try {
                if (Files.isRegularFile(out) && Files.exists(input) && Files.isSameFile(out, input)) {
                    throw new IllegalArgumentException(
                            "--out " + out + " would replace the input " + input + "; name another file");
                }
            } catch (IOException e) {
                throw new UncheckedIOException(out + ": " + AtomicFile.reason(e), e);
            }
        }
    }

    /** Makes a results folder now, so that a bad path does not show only after minutes of work. */
    static void makeFolder(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IllegalArgumentException("--out " + folder + " is a file, but must be a folder");
        }
        try {
            Files.createDirectories(Files.exists(folder) ? folder.toRealPath() : folder);
        } catch (IOException e) {
            throw new UncheckedIOException(folder + ": cannot be made: " + AtomicFile.reason(e), e);
        }
    }
}
