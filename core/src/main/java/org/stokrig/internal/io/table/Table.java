package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.stokrig.io.InputException;

/** A table with a header, read one row of data at a time. Its errors name the file, the line and the column. */
final class Table implements AutoCloseable {
    static final double LARGEST = 1e100;

    private final RowSource source;
    private final RowQueue rows;
    private final TableFormat format;
    private final RequiredColumns required;
    private final List<String> header;
    private final TableNotes notes;
    private boolean encodingReported;

    Table(TableInput input, RequiredColumns wanted, TableNotes notes) {
        this.notes = notes;
        RowSource opened = input.open(wanted);
        source = opened.layout().asColumns(opened, wanted, notes);
        rows = new RowQueue(source);
        format = input.format();
        required = wanted;
        header = Arrays.stream(source.header().cells()).map(Names::clean).toList();
        if (source.header().line() == 0 && header.size() > 1) {
            notes.warn(source.name(), "there is no header, so the columns are taken to be " + Names.list(header));
        } else if (source.header().line() > 1) {
            notes.remark(
                    source.name(),
                    "the header is " + source.unit() + " " + source.header().line());
        }
    }

    List<String> header() {
        return header;
    }

    TableNotes notes() {
        return notes;
    }

    boolean has(String name) {
        return !matching(Names.fold(name), Names::fold).isEmpty();
    }

    /** The column with this name; failing that, the one whose name differs only in case or spacing. */
    int column(String wanted) {
        List<Integer> found = matching(Names.clean(wanted), UnaryOperator.identity());
        if (found.isEmpty()) {
            found = matching(Names.fold(wanted), Names::fold);
        }
        if (found.size() > 1) {
            throw headerError("columns " + (found.get(0) + 1) + " and " + (found.get(1) + 1) + " are both named "
                    + Names.quote(wanted) + "; rename one");
        }
        if (found.isEmpty()) {
            throw headerError("there is no column " + Names.quote(wanted) + whatThereIs(wanted));
        }
        return found.get(0);
    }

    private List<Integer> matching(String wanted, UnaryOperator<String> spelling) {
        List<Integer> found = new ArrayList<>();
        for (int j = 0; j < header.size() && !wanted.isEmpty(); j++) {
            if (spelling.apply(header.get(j)).equals(wanted)) {
                found.add(j);
            }
        }
        return found;
    }

    private String whatThereIs(String wanted) {
        if (header.stream().anyMatch(name -> name.indexOf('\0') >= 0)) {
            return "; this does not look like text. Give CSV, TSV or xlsx, or name the encoding with --encoding";
        }
        String advice = "";
        if (source.header().guessed()) {
            advice = ". The file is not UTF-8; name its encoding with --encoding";
        } else if (header.stream().anyMatch(NumberText::isNumber)) {
            advice = ". The table needs a header; if it has one further down, give --header-line";
        } else if (header.size() == 1 && Names.fold(header.get(0)).contains(Names.fold(wanted))) {
            advice = ". If that is several columns, give --separator";
        }
        return Names.nearest(wanted, header)
                        .map(name -> "; the nearest is " + Names.quote(name))
                        .orElse("") + "; the columns are " + Names.list(header) + advice;
    }

    /** Up to {@code most} of the first rows, data or not, which are still to be read. */
    List<Row> preview(int most) {
        List<Row> preview = new ArrayList<>();
        for (Row row = rows.peek(0); row != null && preview.size() < most; row = rows.peek(preview.size())) {
            preview.add(row);
        }
        return preview;
    }

    /** A column's name, where it becomes part of a result. */
    String nameOf(int column) {
        return checkedName(source.header(), column);
    }

    private String checkedName(Row row, int column) {
        String name = Names.clean(row.cell(column));
        if (name.length() > Limits.NAME_LENGTH) {
            throw error(row, column, "the name is longer than the limit of " + Limits.NAME_LENGTH + " characters");
        }
        boolean guessed = row.guessed() && !Names.isAscii(name);
        if (name.indexOf('\uFFFD') >= 0 || (guessed && !Encodings.looksWestern(name))) {
            throw error(
                    row,
                    column,
                    Names.quote(name) + " is not " + (format.encoding() == null ? "UTF-8" : format.encoding())
                            + " text; name the file's encoding with --encoding, such as windows-1251, GBK or Shift_JIS");
        }
        if (guessed && !encodingReported) {
            encodingReported = true;
            notes.warn(
                    source.place(row.line()),
                    "this is not UTF-8, and was read as windows-1252; if " + Names.quote(name)
                            + " is wrong, name the encoding with --encoding");
        }
        return name;
    }

    InputException headerError(String problem) {
        return new InputException(source.place(source.header().line()), problem, null);
    }

    InputException fileError(String problem) {
        return new InputException(source.name(), problem, null);
    }

    private InputException error(Row row, int column, String problem) {
        return new InputException(
                source.place(row.line())
                        + (source.unit().equals("column") ? ", row " : ", column ")
                        + Names.quote(header.get(column)),
                problem,
                null);
    }

    void warn(String text) {
        notes.warn(source.name(), text);
    }

    void remark(String text) {
        notes.remark(source.name(), text);
    }

    String describe(LineList lines) {
        return lines.describe(source.unit());
    }

    /** Starts on the rows. Which of them are data depends on what the columns are for. */
    Cursor rows(Roles roles) {
        return new Cursor(roles);
    }

    @Override
    public void close() {
        source.close();
    }

    /** A place among the rows of data. */
    final class Cursor {
        private final NonDataRows asides;
        private final DecimalMark numbers;
        private final int namedColumns = source.header().filled();
        private Row row = source.header();
        private boolean ended;

        private Cursor(Roles roles) {
            asides = new NonDataRows(source, rows, roles, required);
            numbers = new DecimalMark(source, rows, notes, roles.numbers(), format.decimal());
        }

        /** Moves to the next row, and says whether there is one. */
        boolean next() {
            boolean found = advance(/* mayWait= */ true);
            if (found) {
                requireWhole();
            }
            return found;
        }

        /** As {@link #next}, before {@link #requireWhole}. Unless it may wait for a stream, it says no instead. */
        boolean advance(boolean mayWait) {
            while (!ended && (mayWait || rows.peek(0) != null)) {
                Row next = rows.take();
                if (next == null) {
                    ended = true;
                    asides.report(notes);
                } else if (next.fault() != null || !asides.leaveOut(next)) {
                    row = next;
                    return true;
                }
            }
            return false;
        }

        void requireWhole() {
            String fault = row.fault();
            if (fault != null) {
                throw new InputException(source.place(row.line()), fault, null);
            }
            int cells = row.cells().length;
            if (cells < namedColumns || (cells > header.size() && row.filled() > header.size())) {
                throw new InputException(
                        source.place(row.line()),
                        "the row has " + cells + (cells == 1 ? " cell" : " cells") + " where the header has "
                                + header.size()
                                + (cells < namedColumns
                                        ? "; it may have been cut short"
                                        : "; a cell that holds the separator, as a decimal comma may, needs quotes"),
                        null);
            }
        }

        long line() {
            return row.line();
        }

        /** Goes back to a row that was passed. The next is still the one after the last that was read. */
        void moveTo(Row earlier) {
            row = earlier;
        }

        Row row() {
            return row;
        }

        String tableName() {
            return source.name();
        }

        Place place() {
            return new Place(source.name(), source.unit(), row.line());
        }

        String text(int column) {
            return row.cell(column);
        }

        /** A cell as a name, in its one spelling. */
        String name(int column) {
            return checkedName(row, column);
        }

        boolean isMissing(int column) {
            return NumberText.isMissing(row.cell(column));
        }

        double number(int column) {
            double value;
            try {
                value = numbers.read(row, column);
            } catch (InputException e) {
                throw e;
            } catch (IllegalArgumentException e) {
                throw error(column, String.valueOf(e.getMessage()));
            }
            if (Math.abs(value) > LARGEST) {
                throw error(column, Names.quote(text(column)) + " is not a finite number below 1e100 in size");
            }
            return value;
        }

        /** For a covariate on a log scale. */
        void requirePositive(int column, double value) {
            if (value <= 0) {
                throw error(
                        column, Names.quote(text(column)) + " has no logarithm, and the covariate is on a log scale");
            }
        }

        double[] numbers(int[] columns) {
            double[] values = new double[columns.length];
            for (int j = 0; j < values.length; j++) {
                values[j] = number(columns[j]);
            }
            return values;
        }

        InputException error(int column, String problem) {
            return Table.this.error(row, column, problem);
        }
    }
}
