package org.stokrig.internal.io.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.io.table.HeaderSearch.Candidate;
import org.stokrig.io.InputException;

/** The rows of one sheet of an xlsx workbook. */
final class SheetRows implements RowSource, HeaderSearch.Opening {
    private final ReadableWorkbook workbook;
    private final String sheetName;
    private final String name;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final List<Row> opening = new ArrayList<>();
    private final int firstRow;
    private long weight;
    private int passed;
    private Row header = new Row(1, new String[0], null, false);

    /** How many of the wanted names the header has; −1 on an empty sheet. */
    private int matches = -1;

    private SheetRows(ReadableWorkbook workbook, Sheet sheet, Path file, TableFormat format) throws IOException {
        this.workbook = workbook;
        this.sheetName = sheet.getName();
        this.name = file + ", sheet " + Names.quote(sheetName);
        this.rows = sheet.openStream().iterator();
        this.firstRow = Objects.requireNonNullElse(format.headerLine(), 1);
    }

    /** Opens the sheet that the format names, or else the one visible sheet that has the wanted columns. */
    static RowSource open(Path file, TableFormat format, RequiredColumns wanted) {
        try {
            WorkbookGuard.check(file);
            ReadableWorkbook workbook = new ReadableWorkbook(file.toFile());
            try {
                return choose(workbook, file, format, wanted);
            } catch (IOException | RuntimeException e) {
                workbook.close();
                throw e;
            }
        } catch (IOException | RuntimeException e) {
            throw damaged(file.toString(), e);
        }
    }

    private static SheetRows choose(ReadableWorkbook workbook, Path file, TableFormat format, RequiredColumns wanted)
            throws IOException {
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

    private static List<Sheet> sheets(ReadableWorkbook workbook, Path file, @Nullable String asked) {
        List<Sheet> all = workbook.getSheets().toList();
        if (asked == null) {
            return all.stream()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .toList();
        }
        return List.of(all.stream()
                .filter(sheet -> sheet.getName().equals(asked))
                .findFirst()
                .or(() -> all.stream()
                        .filter(sheet -> Names.fold(sheet.getName()).equals(Names.fold(asked)))
                        .findFirst())
                .or(() -> all.stream()
                        .filter(sheet -> asked.equals(Integer.toString(sheet.getIndex() + 1)))
                        .findFirst())
                .orElseThrow(() -> new InputException(
                        file.toString(),
                        "there is no sheet " + Names.quote(asked) + "; the sheets are "
                                + Names.list(all.stream().map(Sheet::getName).toList()),
                        null)));
    }

    private void findHeader(TableFormat format, RequiredColumns wanted) {
        HeaderSearch search = new HeaderSearch(this, wanted);
        Candidate found = format.headerLine() == null ? search.find() : has(0) ? search.at(0) : null;
        if (found != null) {
            header = new Row(opening.get(found.index()).line(), found.names(), null, false);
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
        return new Row(row.line(), cells, row.stored(), false);
    }

    private @Nullable Row read() {
        try {
            if (!rows.hasNext()) {
                return null;
            }
            org.dhatim.fastexcel.reader.Row row = rows.next();
            if (row.getCellCount() > Limits.COLUMNS) {
                throw new CellSplitter.TooWide();
            }
            String[] cells = new String[row.getCellCount()];
            BitSet stored = new BitSet();
            for (int j = 0; j < cells.length; j++) {
                Cell cell = row.getCell(j);
                cells[j] = cell == null ? "" : Names.trim(text(cell));
                stored.set(j, cell != null && cell.getValue() instanceof BigDecimal);
            }
            return new Row(row.getRowNum(), cells, stored, false);
        } catch (RuntimeException e) {
            throw damaged(name, e);
        }
    }

    private static String text(Cell cell) {
        if (cell.getValue() instanceof Boolean flag) {
            return flag ? "TRUE" : "FALSE";
        }
        if (cell.getType() == CellType.FORMULA && cell.getRawValue() == null) {
            // A formula that was never calculated must not pass for a run that failed.
            return "=" + cell.getFormula();
        }
        return Objects.requireNonNullElse(cell.getRawValue(), "");
    }

    /** The library reports a damaged workbook with whatever exception it runs into. */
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
