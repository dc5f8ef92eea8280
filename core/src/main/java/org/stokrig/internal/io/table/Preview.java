package org.stokrig.internal.io.table;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The first rows of data, which show what each column holds and how the columns depend on one another. */
record Preview(List<Row> rows) {
    private static final int ROWS = 1000;

    static Preview of(Table table, int response, FailureCodes codes) {
        return new Preview(table.preview(ROWS).stream()
                .filter(row -> codes.isCode(row.cell(response))
                        || NumberText.startsAsNumber(row.cell(response))
                        || NumberText.isValue(row.cell(response)))
                .filter(row -> row.cells().length >= Math.min(2, table.header().size()) && row.filled() > 1)
                .toList());
    }

    /** Several lists of columns as one. */
    static int[] join(int[]... columns) {
        return Arrays.stream(columns).flatMapToInt(Arrays::stream).toArray();
    }

    static int[] array(Collection<Integer> columns) {
        return columns.stream().mapToInt(j -> j).toArray();
    }

    int size() {
        return rows.size();
    }

    Preview where(Predicate<Row> kept) {
        return new Preview(rows.stream().filter(kept).toList());
    }

    /** The cells of a column that are not missing. */
    List<String> values(int column) {
        return rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !NumberText.isMissing(cell))
                .toList();
    }

    /** How many rows have each combination of values that occurs in these columns. */
    Collection<Long> groupSizes(int... columns) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> Fingerprints.of(0, row, columns), Collectors.counting()))
                .values();
    }

    int distinct(int... columns) {
        return groupSizes(columns).size();
    }

    /** The share of rows that agree with no other in these columns. */
    double shareAlone(int... columns) {
        return groupSizes(columns).stream().filter(size -> size == 1).count() / (double) Math.max(1, size());
    }

    /** The share of rows that agree in these columns with the row above. */
    double shareRepeating(int... columns) {
        return IntStream.range(1, size())
                        .filter(i -> Fingerprints.of(0, rows.get(i), columns)
                                == Fingerprints.of(0, rows.get(i - 1), columns))
                        .count()
                / (double) Math.max(1, size());
    }

    /** Whether rows that agree in the columns {@code by} always agree in {@code columns}. */
    boolean determines(int[] by, int... columns) {
        Map<Long, Long> seen = new HashMap<>();
        return rows.stream().allMatch(row -> {
            long value = Fingerprints.of(0, row, columns);
            return seen.computeIfAbsent(Fingerprints.of(0, row, by), unused -> value) == value;
        });
    }

    /**
     * Whether a column's values are used about equally often, and more than once, as an experiment's levels are and an
     * output's are not. The preview may end within the last.
     */
    boolean isPlanned(int column) {
        long[] sizes =
                groupSizes(column).stream().mapToLong(size -> size).sorted().toArray();
        int least = sizes.length > 2 ? 1 : 0;
        return sizes.length > 0 && sizes[least] > 1 && sizes[sizes.length - 1] <= 1.1 * sizes[least] + 1;
    }
}
