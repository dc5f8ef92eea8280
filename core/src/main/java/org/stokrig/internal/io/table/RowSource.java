package org.stokrig.internal.io.table;

import org.jspecify.annotations.Nullable;

/** The header of a text file or a sheet, and the rows below it. */
interface RowSource extends AutoCloseable {
    /** How messages speak of the table. */
    String name();

    /** How messages speak of a row's number: "line", "row" or "column". */
    String unit();

    /** The columns' names. Its line is 0 if the table has none, and the wanted names stand in. */
    Row header();

    Layout layout();

    /** Whether the table is written as those of locales with a decimal comma are. */
    boolean hasSemicolons();

    @Nullable
    Row next();

    /** False if the next row may not have been written yet, because its writer waits for an answer. */
    boolean isReady();

    @Override
    void close();

    default String place(long line) {
        return name() + ", " + unit() + " " + line;
    }
}
