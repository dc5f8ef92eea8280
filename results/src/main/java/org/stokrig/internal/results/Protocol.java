package org.stokrig.internal.results;

import java.util.Arrays;
import java.util.Optional;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.storage.Fields;

/** How a study takes the steps that the paper leaves open. A folder has one, so no table mixes the two. */
public enum Protocol {
    /**
     * As the authors' scripts take them: one local optimisation of the likelihood from a fixed start, a search for the
     * next point that stops on a gentle slope, and their own pilot sample for planning.
     */
    AUTHORS,
    /** The likelihood's highest maximum, a thorough search for the next point, and a pilot sample from the seed. */
    BEST;

    public static Protocol parse(String name) {
        return Arrays.stream(values())
                .filter(protocol -> protocol.toString().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("unknown protocol '" + name + "'; use authors or best"));
    }

    /** A file that names none was written when {@link #BEST} was the only one. */
    public static Protocol of(Optional<Protocol> saved) {
        return saved.orElse(BEST);
    }

    /** A reader of version 1 takes every file for one of {@link #BEST}, so it must refuse the others. */
    static int formatVersion(Optional<Protocol> saved) {
        return of(saved) == BEST ? 1 : 2;
    }

    @Override
    public String toString() {
        return Fields.nameOf(this);
    }
}
