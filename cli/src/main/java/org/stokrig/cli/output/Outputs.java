package org.stokrig.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.storage.AtomicFile;

/** Guards for the paths that a command writes to. They come before the work, so that none is lost. */
public final class Outputs {
    /** Every command that writes to a folder ends with a report. */
    private static final List<String> REPORT = List.of("report.html", "report.md", "report-charts/chart.svg");

    private Outputs() {}

    /** Refuses to write a result over a folder or over one of its inputs. */
    public static void requireOtherThan(Path out, Path... inputs) {
        if (Files.isDirectory(out)) {
            throw new BadInputException("--out " + out + " is a folder, but must be a file");
        }
        for (Path input : inputs) {
            if (holds(out, input)) {
                throw new BadInputException(
                        "--out " + out + " would replace the input " + nameOf(input) + "; name another file");
            }
        }
    }

    /** Refuses a results folder in which these files and a report cannot be written. It makes nothing. */
    public static void requireFolder(Path folder, String... files) {
        if (isDash(folder)) {
            throw new BadInputException("--out must be a folder, not -; --json prints the result");
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException("--out " + folder + " is a file, but must be a folder");
        }
        List.of(files).forEach(file -> AtomicFile.prepare(folder.resolve(file)));
        REPORT.forEach(file -> AtomicFile.prepare(folder.resolve(file)));
    }

    public static void makeFolder(Path folder) {
        try {
            Files.createDirectories(AtomicFile.target(folder));
        } catch (IOException e) {
            throw new UncheckedIOException(folder + ": cannot be made: " + AtomicFile.reason(e), e);
        }
    }

    /** Whether the path is {@code -}, which stands for standard input or output. */
    public static boolean isDash(Path path) {
        return path.toString().equals("-");
    }

    public static boolean isPipeOrDevice(Path path) {
        return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
    }

    static String nameOf(Path input) {
        return isDash(input) ? "- (standard input)" : input.toString();
    }

    /** Whether {@code file} is the one that the input is read from, under any name or through the shell's {@code <}. */
    static boolean holds(Path file, Path input) {
        Path source = isDash(input) ? Path.of("/dev/stdin") : input;
        try {
            return Files.isRegularFile(file) && Files.exists(source) && Files.isSameFile(file, source);
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": " + AtomicFile.reason(e), e);
        }
    }
}
