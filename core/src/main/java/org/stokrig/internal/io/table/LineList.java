package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.List;

/** The lines on which something happened: the first few, and how many there were. */
final class LineList {
    private static final int SHOWN = 10;

    private final List<String> first = new ArrayList<>();
    private long last;
    private long count;

    void add(long line) {
        if (line != last && count++ < SHOWN) {
            first.add(Long.toString(line));
        }
        last = line;
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** As in "lines 3, 4 and 90 more". */
    String describe(String unit) {
        return unit
                + (count == 1 ? " " : "s ")
                + String.join(", ", first)
                + (count > SHOWN ? " and " + (count - SHOWN) + " more" : "");
    }
}
