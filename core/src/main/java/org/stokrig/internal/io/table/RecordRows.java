package org.stokrig.internal.io.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stokrig.io.InputException;

/**
 * A table with a row for each value, as OMNeT++'s scavetool and a data frame's "melt" write it, gathered into a row for
 * each run. The rows of a run agree in all the other columns. Of the names, those that the options ask for become
 * columns, and so do scavetool's iteration variables.
 */
final class RecordRows extends RearrangedRows {
    private static final List<String> NAME_COLUMNS = List.of(
            "name",
            "variable",
            "metric",
            "measure",
            "statistic",
            "stat",
            "kpi",
            "output",
            "indicator",
            "key",
            "dataitem");
    private static final List<String> OF_A_VALUE =
            List.of("type", "attrname", "attrvalue", "unit", "units", "objecttype", "category");

    /** They tell apart values of one name. */
    private static final List<String> OWNERS = List.of("module", "objectname", "datasource", "statistictype");

    private static final Pattern WITH_UNIT = Pattern.compile("([-+]?[0-9.]+(?:[eE][-+]?\\d+)?) ?([a-zA-Z]+)");
    private static final int NAMES_SHOWN = 40;

    private final List<String> folded;
    private final int nameColumn;
    private final int valueColumn;
    private final int[] owners;
    private final boolean scavetool;
    private final int[] keys;
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> wanted = new HashMap<>();
    private final Map<Integer, String> units = new HashMap<>();
    private final Map<Integer, String> firstOwners = new HashMap<>();
    private final Set<String> seen = new LinkedHashSet<>();
    private final Map<Long, Run> open = new HashMap<>();
    private final Deque<Run> queue = new ArrayDeque<>();
    private final Row header;
    private final int[] shown;
    private boolean headed;

    private static final class Run {
        final long hash;
        long line;
        boolean guessed;
        final BitSet stored = new BitSet();

        @Nullable
        String[] cells = {};

        Run(long hash, long line) {
            this.hash = hash;
            this.line = line;
        }

        @Nullable
        String cell(int column) {
            return column < cells.length ? cells[column] : null;
        }

        void set(int column, String text, Row row, int from) {
            cells = Arrays.copyOf(cells, Math.max(cells.length, column + 1));
            cells[column] = text;
            stored.set(column, row.isStoredNumber(from));
            guessed |= row.guessed();
        }
    }

    /** Whether these are the names of such a table's columns. */
    static boolean isHeader(String[] cells) {
        List<String> names = Arrays.stream(cells).map(Names::fold).toList();
        return names.contains("value") && NAME_COLUMNS.stream().anyMatch(names::contains);
    }

    RecordRows(RowSource source, RequiredColumns asked, TableNotes notes) {
        super(source);
        folded = Arrays.stream(source.header().cells()).map(Names::fold).toList();
        valueColumn = folded.indexOf("value");
        nameColumn = NAME_COLUMNS.stream()
                .mapToInt(folded::indexOf)
                .filter(j -> j >= 0)
                .findFirst()
                .orElse(-1);
        if (valueColumn < 0 || nameColumn < 0) {
            throw new InputException(source.place(source.header().line()), "the header cannot be read", null);
        }
        owners = OWNERS.stream().mapToInt(folded::indexOf).filter(j -> j >= 0).toArray();
        scavetool = folded.containsAll(List.of("run", "type", "attrname", "attrvalue"));
        keys = IntStream.range(0, folded.size())
                .filter(j -> scavetool ? folded.get(j).equals("run") : isKey(j))
                .toArray();
        Arrays.stream(keys).forEach(j -> names.add(source.header().cell(j)));
        asked.all().stream().filter(name -> !folded.contains(Names.fold(name))).forEach(this::columnOf);
        fill();
        headed = true;
        shown = IntStream.range(0, names.size())
                .filter(j -> queue.stream().anyMatch(run -> run.cell(j) != null))
                .toArray();
        header = new Row(
                source.header().line(),
                Arrays.stream(shown).mapToObj(names::get).toArray(String[]::new),
                null,
                false);
        requireNames(asked);
        notes.remark(name(), "each row holds one value, and those of a run were gathered");
        units.forEach((column, unit) -> {
            if (!unit.isEmpty()) {
                notes.remark(name(), Names.quote(names.get(column)) + " is in " + unit);
            }
        });
    }

    private boolean isKey(int column) {
        String name = folded.get(column);
        return column != valueColumn
                && column != nameColumn
                && !name.isEmpty()
                && !OF_A_VALUE.contains(name)
                && !OWNERS.contains(name)
                && ColumnKind.of(name) != ColumnKind.ROW;
    }

    private int columnOf(String name) {
        return wanted.computeIfAbsent(Names.fold(name), unused -> {
            names.add(name);
            return names.size() - 1;
        });
    }

    private void requireNames(RequiredColumns asked) {
        List<String> found = Arrays.stream(header.cells()).map(Names::fold).toList();
        for (String name : asked.names()) {
            if (!found.contains(Names.fold(name))) {
                throw new InputException(
                        name(),
                        "there is no column or value named " + Names.quote(name) + "; the columns are "
                                + Names.list(Arrays.asList(source.header().cells())) + ", and the values "
                                + Names.list(seen),
                        null);
            }
        }
    }

    /** Reads on until as many runs are open as may be, since a run's values need not follow one another. */
    private void fill() {
        while (queue.size() < Limits.OPEN_RECORDS) {
            Row row = source.next();
            if (row == null) {
                return;
            }
            String type = scavetool ? row.cell(folded.indexOf("type")).toLowerCase(Locale.ROOT) : "scalar";
            String attribute = scavetool ? row.cell(folded.indexOf("attrname")) : "";
            if (type.equals("itervar") || (type.equals("runattr") && attribute.equals("repetition"))) {
                takeVariable(row, attribute);
            } else if (type.equals("scalar") && !row.cell(nameColumn).isEmpty()) {
                takeValue(row);
            }
        }
    }

    /** An iteration variable is written as the configuration has it: a text in quotes, a number with its unit. */
    private void takeVariable(Row row, String name) {
        if (!wanted.containsKey(Names.fold(name)) && (headed || names.size() >= Limits.RECORD_NAMES)) {
            throw new InputException(
                    source.place(row.line()),
                    "the variable " + Names.quote(name)
                            + " comes after too many others; export fewer runs or variables",
                    null);
        }
        int column = columnOf(name);
        int from = folded.indexOf("attrvalue");
        String text = row.cell(from).replaceAll("^\"(.*)\"$", "$1");
        Matcher amount = WITH_UNIT.matcher(text);
        String unit = amount.matches() ? amount.group(2) : "";
        boolean usualUnit = unit.equals(units.computeIfAbsent(column, unused -> unit)) && !unit.isEmpty();
        String value = usualUnit ? amount.group(1) : text;
        Run run = runOf(row, -1);
        run.set(column, value, row, from);
        // A spreadsheet leaves this column of texts with its decimal points.
        run.stored.set(column, value.matches("-?\\d+\\.\\d+"));
    }

    private void takeValue(Row row) {
        String name = row.cell(nameColumn);
        if (seen.size() <= NAMES_SHOWN) {
            seen.add(name);
        }
        String owner = Arrays.stream(owners).mapToObj(row::cell).collect(Collectors.joining("."));
        Integer column = wanted.get(Names.fold(name));
        if (column != null && !owner.equals(firstOwners.computeIfAbsent(column, unused -> owner))) {
            throw new InputException(
                    source.place(row.line()),
                    "several values of a run are named " + Names.quote(name) + "; name one, as in "
                            + Names.quote(owner + "." + name),
                    null);
        }
        if (column == null && !owner.isEmpty()) {
            column = wanted.get(Names.fold(owner + "." + name));
        }
        if (column != null) {
            Run run = runOf(row, column);
            run.set(column, row.cell(valueColumn), row, valueColumn);
            run.line = row.line();
        }
    }

    /** Where no column numbers the runs, a second value under one name starts the next. */
    private Run runOf(Row row, int column) {
        long hash = Fingerprints.of(0, row, keys);
        Run run = open.get(hash);
        if (run == null || (column >= 0 && run.cell(column) != null)) {
            run = new Run(hash, row.line());
            for (int k = 0; k < keys.length; k++) {
                run.set(k, row.cell(keys[k]), row, keys[k]);
            }
            open.put(hash, run);
            queue.add(run);
        }
        return run;
    }

    @Override
    public String unit() {
        return source.unit();
    }

    @Override
    public Row header() {
        return header;
    }

    @Override
    public @Nullable Row next() {
        fill();
        Run run = queue.poll();
        if (run == null) {
            return null;
        }
        open.remove(run.hash, run);
        String[] cells = new String[shown.length];
        BitSet stored = new BitSet();
        for (int j = 0; j < cells.length; j++) {
            String cell = run.cell(shown[j]);
            cells[j] = cell == null ? "" : cell;
            stored.set(j, run.stored.get(shown[j]));
        }
        return new Row(run.line, cells, stored, run.guessed);
    }
}
