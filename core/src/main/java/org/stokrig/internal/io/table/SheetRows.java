package org.stokrig.internal.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.io.table.HeaderSearch.Candidate;
import org.stokrig.internal.io.table.Workbook.Sheet;
import org.stokrig.io.InputException;

/** The rows of one sheet of an xlsx workbook. */
final class SheetRows implements RowSource, HeaderSearch.Opening {
    private final Workbook workbook;
    private final String sheetName;
    private final String name;
    private final SheetCells rows;
    private final List<Row> opening = new ArrayList<>();
    private final int firstRow;
    private long weight;
    private int passed;
    private Layout layout = Layout.COLUMNS;
    private Row header = new Row(1, new String[0], null, false);

    /** How many of the wanted names the header has; −1 on an empty sheet. */
    private int matches = -1;

    private SheetRows(Workbook workbook, Sheet sheet, Path file, TableFormat format)
            throws IOException, XMLStreamException {
        this.workbook = workbook;
        this.sheetName = sheet.name();
        this.name = file + ", sheet " + Names.quote(sheetName);
        this.rows = new SheetCells(workbook, sheet);
        this.firstRow = Objects.requireNonNullElse(format.headerLine(), 1);
    }

    /** Opens the sheet that the format names, or else the one visible sheet that has the wanted columns. */
    static RowSource open(Path file, TableFormat format, RequiredColumns wanted) {
        try {
            Workbook workbook = new Workbook(file);
            try {
                return choose(workbook, file, format, wanted);
            } catch (IOException | XMLStreamException | RuntimeException e) {
                workbook.close();
                throw e;
            }
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw damaged(file.toString(), e);
        }
    }

    private static SheetRows choose(Workbook workbook, Path file, TableFormat format, RequiredColumns wanted)
            throws IOException, XMLStreamException {
        SheetRows closest = null;
        List<String> complete = new ArrayList<>();
        for (Sheet sheet : sheets(workbook, file, format.sheet())) {
            SheetRows rows = new SheetRows(workbook, sheet, file, format);
            rows.findHeader(format, wanted);
            if (rows.matches == wanted.names().size()) {
                complete.add(rows.sheetName);
            }
            closest = closest == null || rows.matches > closest.matches ? rows : closest;
        }
        if (complete.size() > 1) {
            throw new InputException(
                    file.toString(),
                    "the sheets " + Names.list(complete) + " all have the columns; choose one with --sheet",
                    null);
        }
        if (closest == null || closest.matches < 0) {
            throw new InputException(closest == null ? file.toString() : closest.name, "there is no table on it", null);
        }
        return closest;
    }

    private static List<Sheet> sheets(Workbook workbook, Path file, @Nullable String asked) {
        List<Sheet> all = workbook.sheets();
        if (asked == null) {
            return all.stream().filter(Sheet::visible).toList();
        }
        return List.of(all.stream()
                .filter(sheet -> sheet.name().equals(asked))
                .findFirst()
                .or(() -> all.stream()
                        .filter(sheet -> Names.fold(sheet.name()).equals(Names.fold(asked)))
                        .findFirst())
                .or(() -> all.stream()
                        .filter(sheet -> asked.equals(Integer.toString(sheet.number())))
                        .findFirst())
                .orElseThrow(() -> new InputException(
                        file.toString(),
                        "there is no sheet " + Names.quote(asked) + "; the sheets are "
                                + Names.list(all.stream().map(Sheet::name).toList()),
                        null)));
    }

    private void findHeader(TableFormat format, RequiredColumns wanted) {
        HeaderSearch search = new HeaderSearch(this, wanted);
        Candidate found = format.headerLine() == null ? search.find() : has(0) ? search.at(0) : null;
        if (found != null) {
            header = opening.get(found.index());
            layout = found.layout();
            matches = found.matches() - (found.matches() == wanted.names().size() && !search.isComplete(found) ? 1 : 0);
            passed = found.index() + 1;
        }
    }

    @Override
    public boolean has(int index) {
        while (index >= opening.size()) {
            Row row = index < Limits.HEADER_LINES && weight < Limits.LOOKAHEAD_CHARACTERS ? read() : null;
            if (row == null) {
                return false;
            }
            if (row.line() >= firstRow) {
                opening.add(row);
                weight += row.weight();
            }
        }
        return true;
    }

    @Override
    public boolean isReady(int index) {
        return true;
    }

    @Override
    public boolean isReady() {
        return true;
    }

    @Override
    public String separators(int index) {
        return String.valueOf(CellSplitter.NONE);
    }

    @Override
    public String[] cells(int index, char separator) {
        return opening.get(index).cells();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String unit() {
        return "row";
    }

    @Override
    public Row header() {
        return header;
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public boolean hasSemicolons() {
        return false;
    }

    /** A sheet stores no empty cells, and a remark beside the table shifts nothing, so rows get the header's width. */
    @Override
    public @Nullable Row next() {
        Row row = passed < opening.size() ? opening.get(passed++) : read();
        if (row == null || row.cells().length == header.cells().length) {
            return row;
        }
        String[] cells = new String[header.cells().length];
        Arrays.setAll(cells, row::cell);
        return new Row(row.line(), cells, row.stored(), row.dates(), false, null);
    }

    private @Nullable Row read() {
        try {
            return rows.next();
        } catch (XMLStreamException | RuntimeException e) {
            throw damaged(name, e);
        }
    }

    /** Damage shows as whatever exception the parser or a number runs into. */
    private static InputException damaged(String place, Exception e) {
        return e instanceof InputException input
                ? input
                : new InputException(
                        place,
                        "the workbook is damaged, or of a kind that cannot be read; save it again as xlsx or CSV",
                        e);
    }

    @Override
    public void close() {
        try {
            workbook.close();
        } catch (IOException e) {
            throw damaged(name, e);
        }
    }
}
