package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Chooses the covariates when the user names none: the columns that are left, but for those that cannot be inputs. */
final class CovariateChoice {
    private static final String INDEX = "numbers the rows or runs";
    private static final String OVERRIDE = " (--covariates overrides this)";

    /** Fewer different texts than this may well be the names of designs. */
    private static final int FEWEST_LABELS = 8;

    private final Table table;
    private final List<String> header;
    private final int[] design;
    private final int response;
    private final List<Integer> chosen = new ArrayList<>();
    private final List<Integer> empty = new ArrayList<>();
    private final Map<String, List<Integer>> remarks = new LinkedHashMap<>();
    private final Set<Integer> flags = new TreeSet<>();

    /** The columns of text, and the numbers that may name designs, each with its first value. */
    private final Map<Integer, String> watched = new TreeMap<>();

    private final Set<Integer> varyingTexts = new TreeSet<>();
    private Preview preview;

    /** Looks at the first rows of the columns that are not {@code used}. */
    CovariateChoice(
            Table table,
            Preview first,
            Set<Integer> used,
            int[] design,
            int response,
            RunKeys keys,
            @Nullable TimeSeries series) {
        this.table = table;
        this.header = table.header();
        this.design = design;
        this.response = response;
        this.preview = first;
        for (int j = 0; j < header.size(); j++) {
            if (!used.contains(j)) {
                sort(j);
            }
        }
        leaveOutPartsOfRuns(keys, series);
        leaveOutDates();
        leaveOutOutputs(keys);
        leaveOutCounters();
        leaveOutLabels();
        remarks.forEach(this::report);
        report("is empty", empty.stream().filter(j -> !header.get(j).isEmpty()).toList());
        if (chosen.isEmpty()) {
            throw table.headerError("no column of numbers is left to be a covariate, among " + Names.list(header)
                    + "; name the covariates with --covariates");
        }
        warnOfNames();
    }

    private ColumnKind kind(int column) {
        return RunKeys.kindOf(header.get(column), column, preview);
    }

    private void sort(int column) {
        String name = header.get(column);
        List<String> values = preview.values(column);
        if (values.isEmpty() && (preview.size() > 0 || name.isEmpty())) {
            empty.add(column);
        } else if (name.isEmpty() || name.equals("[step]") || kind(column).isIndex()) {
            remark(INDEX, List.of(column));
        } else if (mostly(values, NumberText::isDate)) {
            remark("holds dates", List.of(column));
        } else if (mostly(values, NumberText::isFlag)) {
            chosen.add(column);
            flags.add(column);
        } else if (values.isEmpty() || mostly(values, NumberText::isAmount)) {
            chosen.add(column);
        } else {
            watched.put(column, "");
        }
    }

    private static boolean mostly(List<String> values, Predicate<String> test) {
        return !values.isEmpty() && 2 * values.stream().filter(test).count() >= values.size();
    }

    private void remark(String reason, Collection<Integer> columns) {
        remarks.computeIfAbsent(reason, unused -> new ArrayList<>()).addAll(columns);
    }

    /** Leaves out the columns of numbers or text that pass the test. */
    private void leaveOut(String reason, Predicate<Integer> test) {
        remark(reason, chosen.stream().filter(test).toList());
        remark(reason, watched.keySet().stream().filter(test).toList());
        chosen.removeIf(test);
        watched.keySet().removeIf(test);
    }

    /** A run has one value of each input, so whatever changes within it is none. Afterwards each run has one row. */
    private void leaveOutPartsOfRuns(RunKeys keys, @Nullable TimeSeries series) {
        int step = header.indexOf("[step]");
        leaveOut(
                "follows [step], and so is an output",
                j -> step >= 0 && j > step && response > step && header.contains("[run number]"));
        if (series != null) {
            leaveOut("is the clock of a run", j -> j == series.clock());
            leaveOut("changes within a run", series::variesWithinRuns);
            preview = series.lastSteps();
        }
        int[] run = Preview.join(keys.ids(), design);
        if (keys.runs().length > 0
                && preview.determines(run, response)
                && preview.shareAlone(run) < 0.5
                && preview.distinct(response) > 1) {
            leaveOut("changes within a run", j -> !preview.determines(run, j));
            Set<Long> seen = new HashSet<>();
            preview = preview.where(row -> seen.add(Fingerprints.of(0, row, run)));
        }
    }

    /**
     * A workbook stores dates as numbers, and a time of day looks like a duration. Alone, either may be the covariate.
     */
    private void leaveOutDates() {
        Predicate<Integer> isDate = j -> preview.rows().stream().anyMatch(row -> row.isDate(j))
                || (mostly(preview.values(j), NumberText::isClock) && preview.shareAlone(j) > 0.5);
        if (!chosen.stream().allMatch(isDate)) {
            leaveOut("holds dates", isDate);
        }
    }

    private Set<Integer> trailing() {
        Set<Integer> after = new TreeSet<>(chosen);
        return after.removeIf(j -> j < response) ? after : Set.of();
    }

    private void leaveOutOutputs(RunKeys keys) {
        Set<Integer> errors = ErrorColumns.find(header, preview, chosen, trailing(), response);
        if (!errors.isEmpty() && errors.size() < chosen.size()) {
            chosen.removeAll(errors);
            table.warn(
                    "not a covariate, as it sums up an output: " + describe(errors) + OVERRIDE + "; if each row holds"
                            + " a mean, give --variance, --deviation or --standard-error, with --count");
        }
        List<Integer> candidates = chosen.stream()
                .filter(j -> !Counters.countUp(preview.values(j)))
                .toList();
        Set<Integer> trailing = trailing();
        OutputColumns outputs = new OutputColumns(header, preview, candidates, trailing, design, keys);
        // A flag such as "converged" leaves repeats standing.
        flags.stream()
                .filter(j -> trailing.contains(j) && !preview.isPlanned(j))
                .forEach(outputs.sure::add);
        outputs.doubtful.removeAll(outputs.sure);
        if (chosen.removeAll(outputs.sure)) {
            table.warn("not a covariate, as it differs from run to run like an output: " + describe(outputs.sure)
                    + OVERRIDE);
        }
        if (!outputs.doubtful.isEmpty()) {
            table.warn("taken as a covariate, though it differs from run to run like an output: "
                    + describe(outputs.doubtful) + "; if it is one, leave it out by naming the --covariates");
        }
    }

    private void leaveOutCounters() {
        for (int j : List.copyOf(chosen)) {
            ColumnKind kind = kind(j);
            boolean named = kind == ColumnKind.POINT || kind == ColumnKind.DESIGN;
            boolean countsRows = Counters.countUp(preview.values(j));
            if (!named
                    && !countsRows
                    && !Counters.countUp(preview.values(j).stream().distinct().toList())) {
                continue;
            }
            int[] others = chosen.stream().filter(k -> k != j).mapToInt(k -> k).toArray();
            boolean othersVary = Arrays.stream(others)
                    .anyMatch(k -> preview.distinct(k) > 1 && !Counters.countUp(preview.values(k)));
            boolean numbersPoints = othersVary && preview.determines(Preview.join(design, new int[] {j}), others);
            if (numbersPoints && named) {
                leaveOut("numbers the points", k -> k == j);
            } else if (numbersPoints) {
                settleCounter(j, others, countsRows);
            } else if (kind == ColumnKind.DESIGN && design.length == 0 && others.length > 0) {
                watched.put(j, "");
            }
        }
    }

    private void settleCounter(int column, int[] others, boolean countsRows) {
        // A covariate would not run on through the designs, or through the repeats of a point.
        boolean possible = !countsRows || (preview.distinct(design) == 1 && preview.shareAlone(others) > 0.5);
        boolean matters = possible && Counters.mayBeCovariate(preview, column, others, response);
        String name = Names.quote(header.get(column));
        if (countsRows && matters) {
            throw table.headerError(name + " counts up as the rows' numbers would, but the response depends on it;"
                    + " name the covariates, with it or without it, with --covariates");
        }
        if (countsRows) {
            chosen.remove((Integer) column);
            table.warn("not a covariate, as it " + INDEX + ": " + describe(List.of(column)) + OVERRIDE);
        } else if (!matters) {
            table.warn(name + " is taken as a covariate; if it only numbers the points, name the --covariates");
        }
    }

    /** A text that is new in each row, or at each point, names that and no design. */
    private void leaveOutLabels() {
        int[] point = Preview.join(design, columns());
        leaveOut(
                "labels the rows or points",
                j -> !chosen.contains(j)
                        && preview.distinct(j) >= FEWEST_LABELS
                        && (preview.shareAlone(j) == 1
                                || (preview.determines(point, j) && preview.determines(new int[] {j}, point))));
    }

    private void warnOfNames() {
        for (int j : chosen) {
            String name = Names.quote(header.get(j));
            if (ErrorColumns.isSummary(header.get(j))) {
                table.warn(name + " is taken as a covariate; if the rows are summaries of runs, give --variance,"
                        + " --deviation or --standard-error, with --count");
                return;
            }
            if ((kind(j) == ColumnKind.STEP || kind(j) == ColumnKind.TIME)
                    && preview.distinct(j) > 1
                    && chosen.size() > 1) {
                table.warn(name + " is taken as a covariate; if it is the clock of a run, name the other --covariates,"
                        + " and each run counts by its last step");
            }
        }
    }

    private void report(String reason, Collection<Integer> columns) {
        if (!columns.isEmpty()) {
            table.remark("not a covariate, as it " + reason + ": " + describe(columns) + OVERRIDE);
        }
    }

    private String describe(Collection<Integer> columns) {
        return Names.list(columns.stream()
                .sorted()
                .map(j -> header.get(j).isEmpty() ? "the unnamed column " + (j + 1) : header.get(j))
                .toList());
    }

    int[] columns() {
        return Preview.array(chosen);
    }

    /** The covariates that are none if they never vary: flags, and in BehaviorSpace, which lists every setting, all. */
    List<String> provisional() {
        return chosen.stream()
                .filter(j -> flags.contains(j) || header.contains("[run number]"))
                .map(header::get)
                .toList();
    }

    /** Checks in each row that the columns left out are still what the first rows showed. */
    void check(Table.Cursor row) {
        for (int column : empty) {
            if (NumberText.startsAsNumber(row.text(column))
                    && !header.get(column).isEmpty()) {
                throw row.error(
                        column, "the column was empty so far, and so is no covariate; name them with --covariates");
            }
        }
        for (Map.Entry<Integer, String> text : watched.entrySet()) {
            int column = text.getKey();
            String value = row.text(column);
            if (text.getValue().isEmpty()) {
                text.setValue(value);
            } else if (!value.isEmpty()
                    && !value.equals(text.getValue())
                    && varyingTexts.add(column)
                    && design.length == 0) {
                String values = Names.quote(text.getValue()) + " and " + Names.quote(value);
                throw row.error(
                        column,
                        chosen.contains(column)
                                ? values
                                        + " may be designs or values of a covariate; give the column as"
                                        + " --design, or name the --covariates"
                                : "the column holds text, " + values
                                        + "; give it as --design, or leave it out by naming the --covariates");
            }
        }
    }

    /** Reports the columns of text, once all rows are seen. */
    void finish() {
        report(
                "holds text",
                watched.keySet().stream()
                        .filter(j -> !varyingTexts.contains(j) && !chosen.contains(j))
                        .toList());
        if (!varyingTexts.isEmpty()) {
            table.warn("runs that differ only in the text of " + describe(varyingTexts) + " count as runs of one point;"
                    + " if it matters, add it to --design, as in --design A,B, or else name the --covariates");
        }
    }
}
