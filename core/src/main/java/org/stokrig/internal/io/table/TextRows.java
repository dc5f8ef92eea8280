package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.io.table.HeaderSearch.Candidate;
import org.stokrig.internal.io.table.TextLines.Line;
import org.stokrig.io.InputException;

/** The rows of delimited text. */
final class TextRows implements RowSource {
    private static final String SEPARATORS = ",;\t| :";

    /** A quoted name in the header may hold this many line breaks. */
    private static final int BREAKS_IN_HEADER = 8;

    private final TextLines lines;
    private final String name;
    private final boolean live;
    private final RequiredColumns wanted;
    private final char separator;
    private final CellSplitter splitter;
    private final Supplier<@Nullable String> following = this::continuation;
    private final Row header;

    /** The lines that were read ahead, and how many of them have been passed on. */
    private final List<Line> opening = new ArrayList<>();

    /** The lines that the row being split has taken after its first. */
    private final List<Line> continued = new ArrayList<>();

    private int passed;
    private Layout layout = Layout.COLUMNS;
    private boolean guessed;

    TextRows(TextLines lines, String name, TableFormat format, RequiredColumns wanted) {
        this.lines = lines;
        this.name = name;
        this.wanted = wanted;
        this.live = wanted.kind() == RequiredColumns.Kind.LIVE_POINTS;
        FirstLines first = new FirstLines(format.separator());
        HeaderSearch search = new HeaderSearch(first, wanted);
        if (format.headerLine() != null) {
            skipTo(format.headerLine());
        }
        Candidate bare = wanted.kind() == RequiredColumns.Kind.RUNS || format.headerLine() != null || !first.has(0)
                ? null
                : search.at(0);
        if (bare != null && isBarePoint(bare, first)) {
            separator = bare.separator();
            splitter = new CellSplitter(separator);
            header = new Row(0, wanted.all().toArray(String[]::new), null, false);
            return;
        }
        Candidate found = format.headerLine() == null ? search.find() : first.has(0) ? search.at(0) : null;
        if (found == null) {
            throw new InputException(
                    name,
                    format.headerLine() == null ? "the file is empty" : "the file ends before --header-line",
                    null);
        }
        separator = found.separator();
        splitter = new CellSplitter(separator);
        passed = found.index() + 1;
        Line line = opening.get(found.index());
        layout = found.layout();
        header = withRowNames(split(line, withoutCommentMark(line.text()), found.names().length));
    }

    private void skipTo(int headerLine) {
        int skipped = 1;
        while (skipped < headerLine && lines.next() != null) {
            skipped++;
        }
    }

    /** Whether the first line is already a point. One number with a comma could as well be two. */
    private boolean isBarePoint(Candidate line, FirstLines first) {
        if (line.matches() > 0
                || opening.get(0).text().startsWith("#")
                || line.names().length != wanted.all().size()) {
            return false;
        }
        if (Arrays.stream(line.names()).allMatch(NumberText::isValue)) {
            return true;
        }
        // The first line may be the bad one. A lone word is that if a point follows it, and is otherwise a title.
        return wanted.answersEachLine()
                && (Arrays.stream(line.names()).anyMatch(cell -> NumberText.isValue(cell) || NumberText.isMissing(cell))
                        || (line.names().length == 1
                                && first.has(1)
                                && NumberText.isValue(Names.trim(opening.get(1).text()))));
    }

    /** R's write.table numbers the rows in quotes, and gives that column no place in the header. */
    private Row withRowNames(Row names) {
        if (passed == opening.size() || !opening.get(passed).text().startsWith("\"1\"" + separator)) {
            return names;
        }
        if (Row.filled(new FirstLines(separator).cells(passed, separator)) != names.cells().length + 1) {
            return names;
        }
        String[] cells =
                Stream.concat(Stream.of(""), Arrays.stream(names.cells())).toArray(String[]::new);
        return new Row(names.line(), cells, null, names.guessed());
    }

    /** NumPy and gnuplot write the header as a comment. */
    private static String withoutCommentMark(String text) {
        return text.startsWith("#") ? text.substring(1) : text;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String unit() {
        return "line";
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
        return separator == ';';
    }

    @Override
    public @Nullable Row next() {
        Line line = nextLine();
        if (line == null) {
            return null;
        }
        // A remark is not split, since its quotes need not pair up.
        if (line.text().startsWith("# ")) {
            return new Row(line.number(), new String[] {line.text()}, null, false);
        }
        return wanted.tolerant() ? splitOrFault(line) : split(line, line.text(), header.cells().length);
    }

    private Row splitOrFault(Line line) {
        try {
            Row row = split(line, line.text(), header.cells().length);
            // In one column, a blank line is an empty cell.
            return wanted.answersEachLine() && row.filled() == 0 && row.cells().length == header.cells().length
                    ? Row.faulty(line.number(), "the line has no value")
                    : row;
        } catch (InputException e) {
            if (!(e.getCause() instanceof IllegalArgumentException cause)) {
                throw e;
            }
            // A quote that is never closed must not swallow the lines after it.
            opening.subList(0, passed).clear();
            opening.addAll(0, continued);
            passed = 0;
            return Row.faulty(line.number(), String.valueOf(cause.getMessage()));
        }
    }

    private Row split(Line line, String text, int width) {
        guessed = line.guessed();
        continued.clear();
        try {
            String[] cells = splitter.split(text, following);
            String[] within = width > 1 ? unwrap(text, cells, separator) : cells;
            return new Row(line.number(), within.length == width ? within : cells, null, guessed);
        } catch (InputException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw new InputException(place(line.number()), String.valueOf(e.getMessage()), e);
        }
    }

    /** A spreadsheet that opened the file with the wrong separator saves each line as one quoted cell. */
    private static String[] unwrap(String line, String[] cells, char separator) {
        if (!line.startsWith("\"") || Row.filled(cells) != 1 || cells[0].indexOf(separator) < 0) {
            return cells;
        }
        try {
            return new CellSplitter(separator).split(cells[0], () -> null);
        } catch (IllegalArgumentException e) {
            return cells;
        }
    }

    private @Nullable String continuation() {
        Line line = wanted.answersEachLine() ? null : nextLine();
        if (line == null) {
            return null;
        }
        continued.add(line);
        guessed |= line.guessed();
        return line.text();
    }

    private @Nullable Line nextLine() {
        return passed < opening.size() ? opening.get(passed++) : lines.next();
    }

    @Override
    public boolean isReady() {
        return !live || passed < opening.size() || lines.isReady();
    }

    @Override
    public void close() {
        lines.close();
    }

    private final class FirstLines implements HeaderSearch.Opening {
        private final @Nullable Character given;
        private long characters;

        FirstLines(@Nullable Character given) {
            this.given = given;
        }

        @Override
        public boolean has(int index) {
            while (index >= opening.size()) {
                Line line =
                        index < Limits.HEADER_LINES && characters < Limits.LOOKAHEAD_CHARACTERS ? lines.next() : null;
                if (line == null) {
                    return false;
                }
                opening.add(line);
                characters += line.text().length();
            }
            return true;
        }

        @Override
        public boolean isReady(int index) {
            return !live || index < opening.size() || lines.isReady();
        }

        @Override
        public String separators(int index) {
            if (given != null) {
                return given.toString();
            }
            String hint = opening.get(0).text();
            if (index > 0 && hint.length() == "sep=;".length() && hint.startsWith("sep=") && !hint.endsWith("\"")) {
                return hint.substring("sep=".length());
            }
            String text = opening.get(index).text();
            StringBuilder present = new StringBuilder();
            for (int i = 0; i < SEPARATORS.length(); i++) {
                char mark = SEPARATORS.charAt(i);
                if (mark == ' ' && !NumberText.startsAsNumber(text)) {
                    // One column whose name has a space is likelier than columns that spaces separate.
                    present.append(CellSplitter.NONE);
                }
                if (text.indexOf(mark) >= 0) {
                    present.append(mark);
                }
            }
            return present.append(CellSplitter.NONE).toString();
        }

        @Override
        public String[] cells(int index, char mark) {
            int[] last = {index};
            try {
                String text = withoutCommentMark(opening.get(index).text());
                String[] cells = new CellSplitter(mark)
                        .split(
                                text,
                                () -> last[0] < index + BREAKS_IN_HEADER && has(++last[0])
                                        ? opening.get(last[0]).text()
                                        : null);
                // Only a header can show that "0,5" is two numbers.
                return mark == ' ' || mark == ':' || (index == 0 && NumberText.isNumber(cells[0]))
                        ? cells
                        : unwrap(text, cells, mark);
            } catch (InputException e) {
                throw e;
            } catch (CellSplitter.TooWide e) {
                if (mark == ' ' || mark == ':') {
                    return new String[0];
                }
                throw new InputException(place(opening.get(index).number()), String.valueOf(e.getMessage()), e);
            } catch (IllegalArgumentException e) {
                return new String[0];
            }
        }
    }
}
