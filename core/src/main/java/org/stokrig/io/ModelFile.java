package org.stokrig.io;

import java.nio.file.Path;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.io.table.RunColumns;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;

/** Saves and loads the models of a {@link DesignSet}, as versioned JSON that any backend can read. */
public final class ModelFile {
    private ModelFile() {}

    /**
     * Writes the file whole, or leaves it as it was. The command {@code stokrig update} will look for more runs in the
     * columns "design" and "y", unless its options name others.
     *
     * @throws java.io.UncheckedIOException if it cannot be written
     */
    public static void write(DesignSet designs, Path file) {
        StoredModel.of(designs, RunColumns.defaults(designs)).write(file);
    }

    /**
     * Reads a model onto the built-in choice of backend. This factors each design's matrix again.
     *
     * @throws InputException if the file is missing, damaged, or from a later version
     */
    public static DesignSet read(Path file) {
        StoredModel stored = StoredModel.read(file);
        return stored.on(Backends.forSize(stored.mostPoints()));
    }

    /** Reads a model onto this backend. */
    public static DesignSet read(Path file, Backend backend) {
        return StoredModel.read(file).on(backend);
    }
}
