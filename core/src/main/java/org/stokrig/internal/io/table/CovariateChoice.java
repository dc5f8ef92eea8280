package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Chooses the covariates when the user names none: the columns that are left, but for indices, text and empty ones. */
final class CovariateChoice {
    private static final int PREVIEW_ROWS = 1000;

    /** Fewer rows than this may count up by chance. */
    private static final int SHORTEST_COUNTER = 8;

    private static final Set<String> SUMMARIES =
            Set.of("variance", "var", "sd", "std", "stdev", "count", "runs", "reps", "replications");

    private final Table table;
    private final boolean hasDesign;
    private final List<Integer> chosen = new ArrayList<>();
    private final List<Integer> empty = new ArrayList<>();

    /** The columns of text, each with its first value. */
    private final Map<Integer, String> texts = new TreeMap<>();

    private final Set<Integer> varyingTexts = new TreeSet<>();

    /** Looks at the first rows of the columns that are not {@code used}. */
    CovariateChoice(Table table, Set<Integer> used, int response, boolean hasDesign) {
        this.table = table;
        this.hasDesign = hasDesign;
        List<Row> rows = table.preview(PREVIEW_ROWS).stream()
                .filter(row ->
                        NumberText.isMissing(row.cell(response)) || NumberText.startsAsNumber(row.cell(response)))
                .filter(row -> row.cells().length >= Math.min(2, table.header().size()) && row.filled() > 1)
                .toList();
        List<Integer> indices = new ArrayList<>();
        for (int j = 0; j < table.header().size(); j++) {
            if (!used.contains(j)) {
                sort(j, values(rows, j), rows.isEmpty(), indices);
            }
        }
        List<Integer> counters =
                chosen.stream().filter(j -> countsRows(values(rows, j))).toList();
        if (chosen.stream()
                .anyMatch(j ->
                        !counters.contains(j) && Set.copyOf(values(rows, j)).size() > 1)) {
            chosen.removeAll(counters);
            indices.addAll(counters);
        }
        report(indices, "numbers the rows or runs");
        report(empty.stream().filter(j -> !table.header().get(j).isEmpty()).toList(), "is empty");
        if (chosen.isEmpty()) {
            throw table.headerError("no column of numbers is left to be a covariate, among "
                    + Names.list(table.header()) + "; name the covariates with --covariates");
        }
        chosen.stream()
                .filter(j -> SUMMARIES.contains(Names.fold(table.header().get(j))))
                .findFirst()
                .ifPresent(j -> table.warn(Names.quote(table.header().get(j)) + " is taken as a covariate; if the rows"
                        + " are summaries of runs, give --variance and --count"));
    }

    private static List<String> values(List<Row> rows, int column) {
        return rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !NumberText.isMissing(cell))
                .toList();
    }

    private void sort(int column, List<String> values, boolean unseen, List<Integer> indices) {
        String name = table.header().get(column);
        // NetLogo's "[step]" is the length of the run.
        boolean bookkeeping = name.equals("[step]") || ColumnKind.of(name) != ColumnKind.OTHER;
        if (values.isEmpty() && (!unseen || name.isEmpty())) {
            empty.add(column);
        } else if (name.isEmpty() || (bookkeeping && values.stream().noneMatch(CovariateChoice::isFraction))) {
            indices.add(column);
        } else if (unseen
                || 2 * values.stream().filter(NumberText::startsAsNumber).count() >= values.size()) {
            chosen.add(column);
        } else {
            texts.put(column, "");
        }
    }

    private static boolean isFraction(String text) {
        double point = NumberText.parse(text, '.');
        double value = Double.isNaN(point) ? NumberText.parse(text, ',') : point;
        return Double.isFinite(value) && value != Math.rint(value);
    }

    private static boolean countsRows(List<String> values) {
        if (values.size() < SHORTEST_COUNTER) {
            return false;
        }
        int first = values.get(0).equals("0") ? 0 : 1;
        return IntStream.range(0, values.size()).allMatch(i -> values.get(i).equals(Integer.toString(first + i)));
    }

    private void report(Collection<Integer> columns, String reason) {
        if (!columns.isEmpty()) {
            table.remark(
                    "not a covariate, as it " + reason + ": " + describe(columns) + " (--covariates overrides this)");
        }
    }

    private String describe(Collection<Integer> columns) {
        return Names.list(columns.stream()
                .sorted()
                .map(j -> table.header().get(j).isEmpty()
                        ? "the unnamed column " + (j + 1)
                        : table.header().get(j))
                .toList());
    }

    int[] columns() {
        return chosen.stream().mapToInt(j -> j).toArray();
    }

    /** Checks in each row that the columns left out are still what the first rows showed. */
    void check(Table.Cursor row) {
        for (int column : empty) {
            if (NumberText.startsAsNumber(row.text(column))
                    && !table.header().get(column).isEmpty()) {
                throw row.error(
                        column, "the column was empty so far, and so is no covariate; name them with --covariates");
            }
        }
        for (Map.Entry<Integer, String> text : texts.entrySet()) {
            String value = row.text(text.getKey());
            if (text.getValue().isEmpty()) {
                text.setValue(value);
            } else if (!value.isEmpty()
                    && !value.equals(text.getValue())
                    && varyingTexts.add(text.getKey())
                    && !hasDesign) {
                throw row.error(
                        text.getKey(),
                        "the column holds text, " + Names.quote(text.getValue()) + " and " + Names.quote(value)
                                + "; give it as --design, or leave it out by naming the --covariates");
            }
        }
    }

    /** Reports the columns of text, once all rows are seen. */
    void finish() {
        report(texts.keySet().stream().filter(j -> !varyingTexts.contains(j)).toList(), "holds text");
        if (!varyingTexts.isEmpty()) {
            table.warn("runs that differ only in the text of " + describe(varyingTexts) + " count as runs of one point;"
                    + " code it as numbers if it matters, or name the --covariates");
        }
    }
}
