package org.stokrig.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.storage.AtomicFile;

/** Where a command's one result goes: a file, a pipe or standard output. It is checked before the work is done. */
public final class Destination {
    private static final Set<String> NAMES_OF_STANDARD_OUTPUT = Set.of("/dev/stdout", "/dev/fd/1", "/proc/self/fd/1");

    /** Null for standard output. */
    private final @Nullable Path file;

    private final Terminal terminal;

    private Destination(@Nullable Path file, Terminal terminal) {
        this.file = file;
        this.terminal = terminal;
    }

    /**
     * Refuses a place that cannot be written, or that is one of the inputs.
     *
     * @param out the value of {@code --out}; null or {@code -} for standard output
     */
    public static Destination of(@Nullable Path out, Terminal terminal, Path... inputs) {
        if (out == null
                || Outputs.isDash(out)
                || NAMES_OF_STANDARD_OUTPUT.contains(AtomicFile.target(out).toString())) {
            for (Path input : inputs) {
                if (Outputs.holds(Path.of("/dev/stdout"), input)) {
                    throw new BadInputException(
                            "standard output goes into the input " + Outputs.nameOf(input) + "; name another file");
                }
            }
            return new Destination(null, terminal);
        }
        Outputs.requireOtherThan(out, inputs);
        AtomicFile.prepare(out);
        return new Destination(out, terminal);
    }

    /** The terminal for what is said about the result, which must not mix with the result. */
    Terminal forSummary() {
        return file == null ? terminal.printingTo(terminal.err()) : terminal;
    }

    /** Writes the result. A file gets every name as it is; a pipe or a device may lead to a terminal. */
    void write(AtomicFile.Content content) {
        if (file == null) {
            try {
                content.writeTo(terminal.out());
            } catch (IOException e) {
                throw new UncheckedIOException("standard output cannot be written", e);
            }
            terminal.out().flush();
        } else {
            boolean stream = Outputs.isPipeOrDevice(file);
            AtomicFile.write(file, writer -> content.writeTo(stream ? new PrintableWriter(writer) : writer));
        }
    }

    /** Passes on what was written to {@code writer} so far, and says whether anyone still reads it. */
    boolean flush(Writer writer) {
        try {
            writer.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file != null || !terminal.out().checkError();
    }

    /** Says where the result went. */
    void announce() {
        if (file != null) {
            terminal.note("wrote " + file);
        }
    }
}
