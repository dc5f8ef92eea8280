package org.stokrig.internal.io.table;

/**
 * A row of a table, for messages that are written after the table is closed.
 *
 * @param unit "line", "row" or "column"
 */
record Place(String table, String unit, long line) {
    @Override
    public String toString() {
        return table + ", " + unit + " " + line;
    }
}
