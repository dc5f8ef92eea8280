package org.stokrig.internal.io.table;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Tables held in a string, and what reading them gives. */
final class Tables {
    static final RunColumns USUAL = new RunColumns(List.of("y"), List.of("x"), "design");

    private Tables() {}

    static RunTable read(byte[] bytes, RunColumns columns, TableFormat format) {
        return RunTable.read(List.of(TableInput.of(new ByteArrayInputStream(bytes), "runs", format)), columns);
    }

    static RunTable read(String text, RunColumns columns) {
        return read(text.getBytes(StandardCharsets.UTF_8), columns, TableFormat.DETECT);
    }

    static RunTable read(String text) {
        return read(text, USUAL);
    }

    /** Each point as "design [x] mean×count". */
    static List<String> points(RunTable table) {
        return table.designs().entrySet().stream()
                .flatMap(design -> IntStream.range(0, design.getValue().size())
                        .mapToObj(i -> design.getKey() + " "
                                + Arrays.toString(design.getValue().point(i)) + " "
                                + design.getValue().mean(i) + "×"
                                + design.getValue().count(i)))
                .toList();
    }

    static String notes(TableNotes notes) {
        StringJoiner all = new StringJoiner("\n");
        notes.drain(all::add, text -> all.add("warning: " + text));
        return all.toString();
    }
}
