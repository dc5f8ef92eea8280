package org.stokrig.internal.io.table;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table, with its cells trimmed.
 *
 * @param line where it starts, from 1
 * @param stored the cells that a workbook stores as numbers, which have a decimal point in any locale
 * @param dates those of them that it shows as dates
 * @param guessed whether its bytes were not UTF-8, and were taken as windows-1252
 * @param fault why it could not be split into cells, in a table that goes on past bad lines
 */
@SuppressWarnings("ArrayRecordComponent")
record Row(
        long line,
        String[] cells,
        @Nullable BitSet stored,
        @Nullable BitSet dates,
        boolean guessed,
        @Nullable String fault) {
    Row(long line, String[] cells, @Nullable BitSet stored, boolean guessed) {
        this(line, cells, stored, null, guessed, null);
    }

    /** It has one cell, so that it is not taken for an empty row. */
    static Row faulty(long line, String fault) {
        return new Row(line, new String[] {fault}, null, null, false, fault);
    }

    /** Empty beyond the row's end. */
    String cell(int column) {
        return column < cells.length ? cells[column] : "";
    }

    boolean isStoredNumber(int column) {
        return stored != null && stored.get(column);
    }

    boolean isDate(int column) {
        return dates != null && dates.get(column);
    }

    /** The number of cells up to the last that is not empty. */
    int filled() {
        return filled(cells);
    }

    static int filled(String[] cells) {
        int count = cells.length;
        while (count > 0 && cells[count - 1].isEmpty()) {
            count--;
        }
        return count;
    }

    /** The first cell that is not empty. */
    String label() {
        for (String cell : cells) {
            if (!cell.isEmpty()) {
                return cell;
            }
        }
        return "";
    }

    /** About the memory it takes, in characters. */
    long weight() {
        long weight = 0;
        for (String cell : cells) {
            weight += cell.length() + 8;
        }
        return weight;
    }
}
