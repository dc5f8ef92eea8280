package org.stokrig.internal.io.table;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;

/** Reads a table's numbers with one decimal mark: the one given, or that of the first number that can have only one. */
final class DecimalMark {
    private static final char UNKNOWN = '?';

    private final RowSource source;
    private final RowQueue rows;
    private final TableNotes notes;
    private final int[] columns;
    private final boolean given;
    private final BitSet converted = new BitSet();
    private char mark;
    private boolean thousandsReported;

    DecimalMark(RowSource source, RowQueue rows, TableNotes notes, int[] columns, @Nullable Character given) {
        this.source = source;
        this.rows = rows;
        this.notes = notes;
        this.columns = columns;
        this.given = given != null;
        this.mark = given == null ? UNKNOWN : given;
    }

    /**
     * The number in a cell of the row that was last taken.
     *
     * @throws IllegalArgumentException if it holds none, or one that can be read in two ways
     */
    double read(Row row, int column) {
        String text = row.cell(column);
        if (row.isStoredNumber(column)) {
            return Double.parseDouble(text);
        }
        if (mark == UNKNOWN
                && isMarked(text)
                && NumberText.isNumber(text)
                && NumberText.parse(text, '.') != NumberText.parse(text, ',')) {
            mark = settle(row, text);
            if (mark == ',') {
                notes.remark(source.name(), "numbers have a decimal comma");
            }
        }
        double value = NumberText.parse(text, mark == UNKNOWN ? '.' : mark);
        if (Double.isNaN(value)) {
            return readOther(text, column);
        }
        if (!given && !thousandsReported && text.indexOf(mark == ',' ? '.' : ',') >= 0 && shownBy(text) == UNKNOWN) {
            thousandsReported = true;
            notes.warn(
                    source.place(row.line()),
                    Names.quote(text) + " was read as " + (long) value + ", since the other numbers have a decimal "
                            + word(mark) + "; --decimal " + word(mark) + " confirms it");
        }
        return value;
    }

    private double readOther(String text, int column) {
        double value = NumberText.parseOther(text);
        if (Double.isNaN(value)) {
            throw new BadInputException(whyNoNumber(text));
        }
        if (!converted.get(column)) {
            converted.set(column);
            String under = " under " + Names.quote(source.header().cell(column));
            notes.remark(
                    source.name(),
                    NumberText.isFlag(text)
                            ? "true and false" + under + " are read as 1 and 0"
                            : "times" + under + " are read as seconds: " + Names.quote(text) + " is "
                                    + NumberText.spell(value));
        }
        return value;
    }

    /** A number such as 1,234 shows nothing, so the rows to come are asked. */
    private char settle(Row current, String text) {
        char shown = shownBy(text);
        Row row = current;
        for (int i = 0; shown == UNKNOWN && row != null; row = shown == UNKNOWN ? rows.peek(i++) : null) {
            for (int k = 0; k < columns.length && shown == UNKNOWN; k++) {
                shown = row.isStoredNumber(columns[k]) ? UNKNOWN : shownBy(row.cell(columns[k]));
            }
        }
        if (shown != UNKNOWN) {
            return shown;
        }
        if (text.indexOf(',') < 0 && !source.hasSemicolons()) {
            return '.';
        }
        throw new BadInputException(Names.quote(text) + " is " + NumberText.parse(text, '.')
                + " with a decimal point and " + NumberText.parse(text, ',')
                + " with a decimal comma, and no other number shows which; give --decimal point or --decimal comma");
    }

    private static boolean isMarked(String text) {
        return text.indexOf('.') >= 0 || text.indexOf(',') >= 0 || !Names.isAscii(text);
    }

    private static char shownBy(String text) {
        boolean point = !Double.isNaN(NumberText.parse(text, '.'));
        boolean comma = !Double.isNaN(NumberText.parse(text, ','));
        return point == comma ? UNKNOWN : point ? '.' : ',';
    }

    private String whyNoNumber(String text) {
        if (text.isEmpty()) {
            return "the cell is empty";
        }
        if (NumberText.isClock(text)) {
            return Names.quote(text) + " may be hours and minutes, or minutes and seconds; write it as h:mm:ss";
        }
        if (NumberText.isNumber(text)) {
            return Names.quote(text) + " is not a number with a decimal " + word(mark)
                    + (given
                            ? ", which --decimal asks for"
                            : ", as the table's others are; use one mark, or give --decimal");
        }
        return Names.quote(text) + " is not a number"
                + (text.startsWith("=") ? "; open and save the workbook, so that its formulas are calculated" : "");
    }

    private static String word(char mark) {
        return mark == ',' ? "comma" : "point";
    }
}
