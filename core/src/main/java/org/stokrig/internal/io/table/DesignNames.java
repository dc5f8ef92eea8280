package org.stokrig.internal.io.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.stokrig.model.Observations;

/** Collects runs by the design that their row names, and sorts out names that are nearly the same. */
final class DesignNames {
    private final Table table;
    private final String[] covariates;
    private final Map<String, Design> byCell = new HashMap<>();
    private final Map<String, Design> byName = new LinkedHashMap<>();

    /** One spelling of a design. */
    static final class Design {
        private final String name;
        private final LineList lines = new LineList();
        private final Observations.Builder builder;
        private long rows;

        private Design(String name, String[] covariates) {
            this.name = name;
            this.builder = Observations.builder(covariates);
        }

        /** Where the runs of a row go. */
        Observations.Builder takeRow(long line) {
            rows++;
            lines.add(line);
            return builder;
        }
    }

    DesignNames(Table table, List<String> covariates) {
        this.table = table;
        this.covariates = covariates.toArray(String[]::new);
    }

    /** The design of a row. Without a {@code column}, which is then −1, all rows have the same. */
    Design of(Table.Cursor row, int column) {
        String cell = column < 0 ? RunTable.ONLY_DESIGN : row.text(column);
        Design design = byCell.get(cell);
        if (design == null) {
            if (cell.isEmpty()) {
                throw row.error(column, "the cell is empty, but each row must name its design");
            }
            if (byCell.size() == Limits.DESIGNS) {
                throw row.error(
                        column, "there are more designs than the limit of " + Limits.DESIGNS + "; check --design");
            }
            design = byName.computeIfAbsent(column < 0 ? cell : row.name(column), name -> new Design(name, covariates));
            byCell.put(cell, design);
        }
        return design;
    }

    /** The designs that have runs, in the order in which they first appear. */
    Map<String, Observations> build() {
        Map<String, Design> commonest = new HashMap<>();
        byName.values().forEach(design -> commonest.merge(key(design.name), design, (a, b) -> b.rows > a.rows ? b : a));
        Set<Design> kept = new LinkedHashSet<>();
        for (Design design : byName.values()) {
            Design usual = Objects.requireNonNull(commonest.get(key(design.name)));
            String name = "design " + Names.quote(design.name);
            if (design.rows == 0) {
                table.warn("left out " + name + ", none of whose runs has a response");
            } else if (isCommentedOut(design.name)) {
                table.warn("left out " + table.describe(design.lines) + ", where " + name + " is commented out");
            } else if (2 * design.rows < usual.rows) {
                table.warn(name + " on " + table.describe(design.lines) + " was taken as " + Names.quote(usual.name)
                        + "; if it is another design, give it a name that differs more");
                add(design.builder.build(), usual.builder);
                kept.add(usual);
            } else {
                if (!design.equals(usual)) {
                    table.warn(name + " was kept apart from " + Names.quote(usual.name)
                            + "; if they are one design, spell them alike");
                }
                kept.add(design);
            }
        }
        Map<String, Observations> designs = new LinkedHashMap<>();
        kept.forEach(design -> designs.put(design.name, design.builder.build()));
        return designs;
    }

    private boolean isCommentedOut(String name) {
        for (String mark : List.of("#", "//", "%")) {
            if (name.startsWith(mark) && byName.containsKey(Names.trim(name.substring(mark.length())))) {
                return true;
            }
        }
        return false;
    }

    /** The same for names that differ only in case, spacing, a final full stop, or the spelling of a number. */
    private static String key(String name) {
        double number = NumberText.parse(name, '.');
        if (!Double.isNaN(number)) {
            return Math.abs(number) < 1e15 && number == Math.rint(number) ? Long.toString((long) number) : name;
        }
        String folded = Names.fold(name.endsWith(".") ? name.substring(0, name.length() - 1) : name);
        // In "s=1 S=12" and "s=11 S=2", or "1_12" and "11_2", what stands between the digits matters.
        return folded + Arrays.toString(name.split("\\D+"));
    }

    private static void add(Observations runs, Observations.Builder to) {
        for (int i = 0; i < runs.size(); i++) {
            if (Double.isNaN(runs.variance(i))) {
                to.add(runs.point(i), runs.mean(i));
            } else {
                to.addSummary(runs.point(i), runs.mean(i), runs.variance(i), runs.count(i));
            }
        }
    }
}
