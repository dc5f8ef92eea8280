package org.stokrig.internal.io.table;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells the rows that are not data: comments, units, a repeated header, and totals or notes at the end. */
final class NonDataRows {
    private static final int LONGEST_FOOTER = 100;

    private static final Set<String> TOTALS = Set.of(
            "total",
            "totals",
            "grandtotal",
            "overall",
            "all",
            "sum",
            "average",
            "avg",
            "mean",
            "median",
            "min",
            "max",
            "minimum",
            "maximum",
            "std",
            "sd",
            "stdev",
            "stddev",
            "standarddeviation",
            "variance",
            "count",
            "summe",
            "gesamt",
            "gesamtergebnis",
            "mittelwert",
            "somme",
            "moyenne",
            "suma",
            "promedio",
            "media",
            "totale",
            "totaal",
            "итого",
            "合计",
            "总计",
            "合計",
            "平均",
            "합계");

    private final RowSource source;
    private final RowQueue rows;
    private final Roles roles;
    private final boolean live;
    private final boolean answersEachLine;
    private final LineList comments = new LineList();
    private final LineList units = new LineList();
    private final LineList headers = new LineList();
    private final LineList footer = new LineList();

    /** The labels of totals that turned out to be names in the data, such as a design called "max". */
    private final Set<String> ordinaryLabels = new HashSet<>();

    private String lastLabel = "";
    private long lastLine;
    private long dataRows;
    private boolean hashStartsData;

    NonDataRows(RowSource source, RowQueue rows, Roles roles, RequiredColumns wanted) {
        this.source = source;
        this.rows = rows;
        this.roles = roles;
        this.live = wanted.kind() == RequiredColumns.Kind.LIVE_POINTS;
        this.answersEachLine = wanted.answersEachLine();
    }

    /** Takes each row in turn, and says whether it is to be left out. */
    boolean leaveOut(Row row) {
        LineList kind = kindOf(row);
        lastLine = row.line();
        if (kind != null) {
            kind.add(row.line());
        } else if (dataRows++ == 0) {
            hashStartsData = row.cell(0).startsWith("#");
        }
        return kind != null;
    }

    private @Nullable LineList kindOf(Row row) {
        if (isComment(row)) {
            return comments;
        }
        if (repeatsHeader(row)) {
            return headers;
        }
        if (answersEachLine) {
            return null;
        }
        if (dataRows == 0) {
            return units.isEmpty() && isUnits(row) ? units : null;
        }
        // A stream cannot be read ahead, so a point may yet follow what looked like its end.
        return (footer.isEmpty() ? startsFooter(row) : !(live && hasPoint(row))) ? footer : null;
    }

    void report(TableNotes notes) {
        String unit = source.unit();
        if (!comments.isEmpty()) {
            notes.remark(source.name(), "skipped comments on " + comments.describe(unit));
        }
        if (!headers.isEmpty()) {
            notes.remark(source.name(), "skipped the header again on " + headers.describe(unit));
        }
        if (!units.isEmpty()) {
            notes.warn(source.name(), "left out " + units.describe(unit) + ", which holds units and not numbers");
        }
        if (!footer.isEmpty()) {
            notes.warn(source.name(), "left out " + footer.describe(unit) + ": totals or notes below the data");
        }
    }

    /** A first cell such as "#1" or "#N/A" does not make a comment. */
    private boolean isComment(Row row) {
        String first = row.cell(0);
        if (first.isEmpty() || first.charAt(0) != '#') {
            return (first.startsWith("//") || first.startsWith("%") || first.startsWith("```"))
                    && (roles.isNumeric(0) || !hasPoint(row));
        }
        if (row.cells().length < source.header().filled() || first.startsWith("# ")) {
            return true;
        }
        if (roles.isNumeric(0)) {
            return !NumberText.isMissing(first);
        }
        return !hasPoint(row) || !(roles.design() == 0 || dataRows == 0 || hashStartsData);
    }

    private boolean repeatsHeader(Row row) {
        for (int column : roles.numbers()) {
            String cell = row.cell(column);
            String name = source.header().cell(column);
            if (cell.length() != name.length() || !cell.equalsIgnoreCase(name)) {
                return false;
            }
        }
        return !hasPoint(row);
    }

    /** In a table of one column, a bare word is as likely a mistake as a unit. */
    private boolean isUnits(Row row) {
        boolean marked = false;
        int words = 0;
        for (int column : roles.numbers()) {
            String cell = row.cell(column);
            if (NumberText.isValue(cell) || (NumberText.startsAsNumber(cell) && !cell.matches("\\(?1/\\D.*"))) {
                return false;
            }
            marked |= cell.matches("[-:]+|%|[\\[(].*[\\])]") || (cell.contains("/") && !NumberText.isMissing(cell));
            words += NumberText.isMissing(cell) ? 0 : 1;
        }
        return marked
                || (words > 0 && roles.numbers().length > 1 && roles.numbers().length > roles.covariates().length);
    }

    /** A footer starts with a label such as "Total" or after an empty row, and no row of data follows it. */
    private boolean startsFooter(Row row) {
        String label = totalsLabel(row);
        boolean labelled = label != null && !ordinaryLabels.contains(label) && !(live && hasPoint(row));
        if (!labelled && (row.line() == lastLine + 1 || live || hasPoint(row))) {
            return false;
        }
        Set<String> labels = new HashSet<>(ordinaryLabels);
        labels.add(Objects.requireNonNullElse(label, ""));
        for (int i = 0; i < LONGEST_FOOTER; i++) {
            Row later = rows.peek(i);
            if (later == null) {
                return true;
            }
            String laterLabel = totalsLabel(later);
            if (hasPoint(later) && !isComment(later) && (laterLabel == null || !labels.add(laterLabel))) {
                break;
            }
        }
        if (label != null) {
            ordinaryLabels.add(label);
        }
        return false;
    }

    private @Nullable String totalsLabel(Row row) {
        String label = row.label();
        if (label.equals(lastLabel) || !Character.isLetter(label.charAt(0))) {
            return null;
        }
        if (isTotalsLabel(label)) {
            return foldLabel(label);
        }
        lastLabel = label;
        return null;
    }

    /** Whether a cell is a word such as "Total" or "Mean". */
    static boolean isTotalsLabel(String cell) {
        return !cell.isEmpty()
                && Character.isLetter(cell.charAt(0))
                && !Character.isDigit(cell.charAt(cell.length() - 1))
                && TOTALS.contains(foldLabel(cell));
    }

    private static String foldLabel(String label) {
        return Names.fold(label.endsWith(":") ? label.substring(0, label.length() - 1) : label);
    }

    private boolean hasPoint(Row row) {
        for (int column : roles.covariates()) {
            if (!NumberText.isValue(row.cell(column))) {
                return false;
            }
        }
        return true;
    }
}
