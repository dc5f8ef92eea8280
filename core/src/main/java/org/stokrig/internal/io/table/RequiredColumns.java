package org.stokrig.internal.io.table;

import java.util.List;

/**
 * The columns that a command needs, by which the header is told from the lines above it.
 *
 * @param kind what the table holds
 */
record RequiredColumns(List<String> names, Kind kind) {
    enum Kind {
        /** A response and at least one covariate, under a header. */
        RUNS,
        /** Covariates, which may come without a header, in the order of {@code names}. */
        POINTS,
        /** Points whose writer may wait for each answer before it writes the next. */
        LIVE_POINTS
    }
}
