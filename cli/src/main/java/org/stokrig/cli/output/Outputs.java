package org.stokrig.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.storage.AtomicFile;

/** Guards for the paths that a command writes to. */
public final class Outputs {
    private Outputs() {}

    /** Refuses, before the work is done, to write a result over a folder or over one of its inputs. */
    public static void requireOtherThan(Path out, Path... inputs) {
        if (Files.isDirectory(out)) {
            throw new BadInputException("--out " + out + " is a folder, but must be a file");
        }
        for (Path input : inputs) {
            try {
                if (Files.isRegularFile(out) && Files.exists(input) && Files.isSameFile(out, input)) {
                    throw new BadInputException(
                            "--out " + out + " would replace the input " + input + "; name another file");
                }
            } catch (IOException e) {
                throw new UncheckedIOException(out + ": " + AtomicFile.reason(e), e);
            }
        }
    }

    /** Makes a results folder now, so that a bad path does not show only after minutes of work. */
    public static void makeFolder(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException("--out " + folder + " is a file, but must be a folder");
        }
        try {
            Files.createDirectories(Files.exists(folder) ? folder.toRealPath() : folder);
        } catch (IOException e) {
            throw new UncheckedIOException(folder + ": cannot be made: " + AtomicFile.reason(e), e);
        }
    }
}
