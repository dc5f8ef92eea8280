package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What the user should know about how a table was read. Each note is given out once. */
public final class TableNotes {
    private final List<String> remarks = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** For what was found and changes no result. */
    void remark(String place, String text) {
        remarks.add(place + ": " + text);
    }

    /** For what was left out or had to be assumed. */
    void warn(String place, String text) {
        warnings.add(place + ": " + text);
    }

    /** Passes on the notes since the last call. */
    public void drain(Consumer<String> remark, Consumer<String> warning) {
        remarks.forEach(remark);
        warnings.forEach(warning);
        remarks.clear();
        warnings.clear();
    }
}
