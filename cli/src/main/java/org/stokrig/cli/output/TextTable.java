package org.stokrig.cli.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Columns of text that line up in a terminal. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(String... header) {
        rows.add(List.of(header));
    }

    /** A number with four significant digits. */
    public static String format(double value) {
        return String.format(Locale.ROOT, "%.4g", value);
    }

    public void add(Object... cells) {
        rows.add(Arrays.stream(cells)
                .map(cell -> cell instanceof Double number ? format(number) : PrintableWriter.oneLine(cell.toString()))
                .toList());
    }

    public void print(Terminal terminal) {
        int[] widths = new int[rows.get(0).size()];
        Arrays.setAll(
                widths,
                j -> rows.stream().mapToInt(row -> row.get(j).length()).max().orElseThrow());
        for (List<String> row : rows) {
            terminal.print(
                    "%s",
                    IntStream.range(0, widths.length)
                            .mapToObj(j -> row.get(j)
                                    + " ".repeat(widths[j] - row.get(j).length()))
                            .collect(Collectors.joining("  ")));
        }
    }
}
