package org.stokrig.internal.io.table;

import java.util.List;
import java.util.Set;

/**
 * The columns that a command needs, by which the header is told from the lines above it.
 *
 * @param all in a table of runs, the response comes first
 * @param optional those of them that a table may lack
 * @param kind what the table holds
 * @param tolerant whether reading goes on past a bad line
 */
record RequiredColumns(List<String> all, Set<String> optional, Kind kind, boolean tolerant) {
    RequiredColumns(List<String> all, Set<String> optional, Kind kind) {
        this(all, optional, kind, false);
    }

    enum Kind {
        /** A response and at least one covariate, under a header. */
        RUNS,
        /** Covariates, which may come without a header, in the order of {@code all}. */
        POINTS,
        /** Points whose writer may wait for each answer before it writes the next. */
        LIVE_POINTS
    }

    /** Whether a writer waits for an answer to each line, so that a line is a row, and none may pass in silence. */
    boolean answersEachLine() {
        return tolerant && kind == Kind.LIVE_POINTS;
    }

    /** Those that must be there. */
    List<String> names() {
        return all.stream().filter(name -> !optional.contains(name)).toList();
    }
}
