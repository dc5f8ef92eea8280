package org.stokrig.cli.output;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.storage.AtomicFile;
import org.stokrig.internal.storage.FileVersion;
import org.stokrig.internal.storage.Json;
import org.stokrig.linalg.Backend;

/** The result of {@code fit} or {@code update}: a model file, and a summary of it. */
public final class ModelOutput {
    private static final Pattern TABLE_NAME = Pattern.compile("(?i).*\\.(csv|tsv|tab|txt|dat|xlsx|gz|zip)");

    private final Path out;
    private final Destination destination;

    /** Comes before the work, so that none is lost. */
    public ModelOutput(Path out, Terminal terminal, Path... tables) {
        this.out = out;
        this.destination = Destination.of(out, terminal, tables);
        for (Path table : tables) {
            // Nothing tells which file a pipe was filled from.
            if ((Outputs.isDash(table) || Outputs.isPipeOrDevice(table)) && isTable(out)) {
                throw new BadInputException("--out " + out + " is a table, which may be the one that "
                        + Outputs.nameOf(table) + " brings; name another file, or remove that one first");
            }
        }
    }

    private static boolean isTable(Path file) {
        if (!Files.isRegularFile(file) || !TABLE_NAME.matcher(file.toString()).matches()) {
            return false;
        }
        try (InputStream bytes = Files.newInputStream(file)) {
            int first = bytes.read();
            return first >= 0 && first != '{';
        } catch (IOException unreadable) {
            return false;
        }
    }

    public void write(StoredModel model) {
        destination.write(text(model));
    }

    /**
     * Writes a model that was made from the file {@code source}, as it was at version {@code read}.
     *
     * @return false, with nothing written, if that would replace a later version of the source
     */
    public boolean writeUnlessOutdated(StoredModel model, Path source, FileVersion read) {
        if (!Outputs.isDash(out) && Files.isRegularFile(out) && AtomicFile.isSamePlace(out, source)) {
            return AtomicFile.replaceIfStill(read, out, text(model));
        }
        write(model);
        return true;
    }

    private static AtomicFile.Content text(StoredModel model) {
        return writer -> Json.write(model.toJson(), writer);
    }

    public void summarize(DesignSet designs) {
        FitSummary.warn(designs, destination.forSummary());
        FitSummary.print(designs, destination.forSummary());
        destination.announce();
    }

    public void summarizeAsJson(DesignSet designs, Backend backend) {
        FitSummary.warn(designs, destination.forSummary());
        destination.forSummary().print(FitSummary.toJson(designs, backend));
        destination.announce();
    }
}
