package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stokrig.io.InputException;

/**
 * A table with a column for each run, turned round. In the spreadsheet of NetLogo's BehaviorSpace, a run has a column
 * for each output; a row such as "[all run data]" names them, and the rows below it are steps, of which only the last
 * is kept.
 */
final class TransposedRows extends RearrangedRows {
    static final String RUN_NUMBER = "[run number]";

    private static final Set<String> STATISTICS = Set.of("[reporter]", "[final]", "[min]", "[max]", "[mean]");
    private static final Set<String> LENGTHS = Set.of("[steps]", "[total steps]");

    /** The first column of each run, and then the end. */
    private final int[] starts;

    /** For each name, its cell in each run. */
    private final List<Field> fields = new ArrayList<>();

    private final Row header;
    private long weight;
    private int passed;

    @SuppressWarnings("ArrayRecordComponent")
    private record Field(String name, String[] cells, BitSet stored) {}

    TransposedRows(RowSource source, TableNotes notes) {
        super(source);
        Row first = source.header();
        boolean behaviorSpace = Names.clean(first.cell(0)).equals(RUN_NUMBER);
        starts = IntStream.rangeClosed(1, Math.max(1, first.filled()))
                .filter(j -> !behaviorSpace
                        || j == 1
                        || j == first.filled()
                        || !(first.cell(j).isEmpty() || first.cell(j).equals(first.cell(j - 1))))
                .toArray();
        Row row = first;
        while (row != null && !(behaviorSpace && namesOutputs(row))) {
            if (row.filled() > first.filled() && !behaviorSpace) {
                throw new InputException(source.place(row.line()), "the row has more cells than the first", null);
            }
            if (row.filled() > 1 && !STATISTICS.contains(row.cell(0))) {
                Field field = newField(LENGTHS.contains(row.cell(0)) ? "[step]" : row.cell(0), row);
                for (int run = 0; run < runs(); run++) {
                    set(field, run, row, starts[run]);
                }
            }
            row = source.next();
        }
        if (row != null) {
            readOutputs(row);
        }
        header = new Row(1, fields.stream().map(Field::name).toArray(String[]::new), null, first.guessed());
        notes.remark(name(), "the runs stand in columns" + (row == null ? "" : ", and each counts by its last step"));
    }

    private int runs() {
        return starts.length - 1;
    }

    private static boolean namesOutputs(Row row) {
        String label = row.cell(0);
        return label.startsWith("[") && (label.contains("value") || label.contains("data"));
    }

    private Field newField(String name, Row row) {
        weight += row.weight();
        if (weight > Limits.LOOKAHEAD_CHARACTERS) {
            throw new InputException(
                    source.place(row.line()),
                    "the table is too large to be turned round; save it with a row for each run",
                    null);
        }
        Field field = new Field(name, new String[runs()], new BitSet());
        Arrays.fill(field.cells(), "");
        fields.add(field);
        return field;
    }

    private static void set(Field field, int run, Row row, int column) {
        field.cells()[run] = row.cell(column);
        field.stored().set(run, row.isStoredNumber(column));
    }

    private void readOutputs(Row names) {
        Map<String, Field> outputs = new LinkedHashMap<>();
        for (int j = 1; j < starts[Math.min(1, runs())]; j++) {
            if (!names.cell(j).equals("[step]")) {
                outputs.computeIfAbsent(
                        names.cell(j), name -> newField(name, new Row(names.line(), new String[0], null, false)));
            }
        }
        for (Row step = source.next(); step != null; step = source.next()) {
            for (int run = 0; run < runs(); run++) {
                for (int j = starts[run]; j < starts[run + 1]; j++) {
                    Field output = outputs.get(names.cell(j));
                    if (output != null && !step.cell(j).isEmpty()) {
                        set(output, run, step, j);
                    }
                }
            }
        }
    }

    @Override
    public String unit() {
        return "column";
    }

    @Override
    public Row header() {
        return header;
    }

    @Override
    public @Nullable Row next() {
        if (passed == runs()) {
            return null;
        }
        int run = passed++;
        BitSet stored = new BitSet();
        IntStream.range(0, fields.size())
                .filter(j -> fields.get(j).stored().get(run))
                .forEach(stored::set);
        return new Row(
                starts[run] + 1L,
                fields.stream().map(field -> field.cells()[run]).toArray(String[]::new),
                stored,
                header.guessed());
    }
}
