package org.stokrig.internal.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a sheet's XML as text. A formula counts by the value that is stored with it. */
final class SheetCells {
    private static final long MICROSECONDS_A_DAY = 86_400_000_000L;

    /** A duration is shorter. A larger number in a time's style is the time of day of a date. */
    private static final int LONGEST_DAYS = 10_000;

    private final Workbook workbook;
    private final XmlPart xml;
    private long number;

    SheetCells(Workbook workbook, Workbook.Sheet sheet) throws IOException, XMLStreamException {
        this.workbook = workbook;
        this.xml = workbook.open(sheet.part());
    }

    @Nullable
    Row next() throws XMLStreamException {
        if (!xml.next("row", "")) {
            return null;
        }
        number = xml.attribute("r").isEmpty() ? number + 1 : Integer.parseInt(xml.attribute("r"));
        List<String> cells = new ArrayList<>();
        BitSet stored = new BitSet();
        BitSet dates = new BitSet();
        while (xml.next("c", "row")) {
            int column = columnOf(xml.attribute("r"), cells.size());
            String type = xml.attribute("t");
            Workbook.Shown shown = workbook.shown(xml.attribute("s"));
            String text = Names.trim(value(type));
            if ((type.isEmpty() || type.equals("n")) && !text.isEmpty() && !text.startsWith("=")) {
                double days = Double.parseDouble(text);
                boolean duration = shown == Workbook.Shown.TIME && days >= 0 && days < LONGEST_DAYS;
                text = duration ? clock(days) : text;
                stored.set(column, !duration);
                dates.set(column, !duration && shown != Workbook.Shown.NUMBER);
            }
            while (cells.size() <= column) {
                cells.add("");
            }
            cells.set(column, text);
        }
        return new Row(number, cells.toArray(String[]::new), stored, dates, false, null);
    }

    /** From a reference such as AB12, which a cell may lack. */
    private static int columnOf(String reference, int next) {
        int column = 0;
        for (int i = 0;
                i < reference.length() && Character.isLetter(reference.charAt(i)) && column <= Limits.COLUMNS;
                i++) {
            column = 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
        }
        int index = column == 0 ? next : column - 1;
        if (index >= Limits.COLUMNS) {
            throw new CellSplitter.TooWide();
        }
        return index;
    }

    private String value(String type) throws XMLStreamException {
        String value = null;
        String formula = null;
        while (xml.nextWithin("c")) {
            switch (xml.name()) {
                case "v" -> value = xml.text();
                case "f" -> formula = xml.text();
                case "is" -> value = xml.richText();
                default -> {}
            }
        }
        // A formula that was never calculated must not pass for a run that failed, as one that gave "" does.
        if (formula != null && (value == null || (value.isEmpty() && !type.equals("str")))) {
            return "=" + formula;
        }
        if (value == null || value.isEmpty()) {
            return "";
        }
        return switch (type) {
            case "s" -> workbook.string(Integer.parseInt(value.strip()));
            case "b" -> value.equals("0") || value.equals("false") ? "FALSE" : "TRUE";
            default -> value;
        };
    }

    /** As the sheet shows it, and as it would be saved in CSV. */
    private static String clock(double days) {
        long micros = Math.round(days * MICROSECONDS_A_DAY);
        long seconds = micros / 1_000_000;
        return String.format(
                Locale.ROOT, "%d:%02d:%02d.%06d", seconds / 3600, seconds / 60 % 60, seconds % 60, micros % 1_000_000);
    }
}
