package org.stokrig.internal.io.table;

import java.util.List;
import java.util.Set;

/**
 * The columns that a command needs, by which the header is told from the lines above it.
 *
 * @param all in a table of runs, the response comes first
 * @param optional those of them that a table may lack
 * @param kind what the table holds
 */
record RequiredColumns(List<String> all, Set<String> optional, Kind kind) {
    enum Kind {
        /** A response and at least one covariate, under a header. */
        RUNS,
        /** Covariates, which may come without a header, in the order of {@code all}. */
        POINTS,
        /** Points whose writer may wait for each answer before it writes the next. */
        LIVE_POINTS
    }

    /** Those that must be there. */
    List<String> names() {
        return all.stream().filter(name -> !optional.contains(name)).toList();
    }
}
