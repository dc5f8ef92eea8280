package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a source that are not empty, with a bounded look at those to come. */
final class RowQueue {
    private final RowSource source;
    private final List<Row> held = new ArrayList<>();
    private int taken;
    private long weight;

    RowQueue(RowSource source) {
        this.source = source;
    }

    @Nullable
    Row take() {
        if (taken == held.size()) {
            return read();
        }
        Row row = held.get(taken++);
        weight -= row.weight();
        if (2 * taken >= held.size()) {
            held.subList(0, taken).clear();
            taken = 0;
        }
        return row;
    }

    /** A row to come, from 0. Null beyond the end, and where it would have to be waited for or take too much memory. */
    @Nullable
    Row peek(int index) {
        while (taken + index >= held.size()) {
            Row row = weight > Limits.LOOKAHEAD_CHARACTERS || !source.isReady() ? null : source.next();
            if (row == null) {
                return null;
            }
            if (row.filled() > 0) {
                held.add(row);
                weight += row.weight();
            }
        }
        return held.get(taken + index);
    }

    private @Nullable Row read() {
        Row row = source.next();
        while (row != null && row.filled() == 0) {
            row = source.next();
        }
        return row;
    }
}
