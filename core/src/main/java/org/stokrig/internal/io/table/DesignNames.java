package org.stokrig.internal.io.table;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import org.stokrig.io.InputException;

/** Collects runs by the design that their row names, and sorts out names that are nearly the same. */
final class DesignNames {
    /** A name may be a slip for one that has at least this many times its rows. */
    private static final int RARITY = 5;

    /** A name on more rows than this, at several points, was hardly typed wrongly each time. */
    private static final int MOST_SLIPS = 3;

    /** A rare name is compared with this many of the commonest. */
    private static final int COMPARED = 100;

    private final TableNotes notes;
    private final BiFunction<String, Place, DesignRuns> start;
    private final Map<String, DesignRuns> byCell = new HashMap<>();
    private final Map<String, DesignRuns> byName = new LinkedHashMap<>();

    /** @param start makes a design, given its name and its first row */
    DesignNames(TableNotes notes, BiFunction<String, Place, DesignRuns> start) {
        this.notes = notes;
        this.start = start;
    }

    /** The design that these columns of a row name together. Without any, all rows have the same. */
    DesignRuns of(Table.Cursor row, int[] columns, String fileName) {
        String cells = columns.length == 0 ? RunTable.ONLY_DESIGN : "";
        for (int k = 0; k < columns.length; k++) {
            String cell = columns[k] == RunReader.FILE_NAME ? fileName : row.text(columns[k]);
            if (cell.isEmpty()) {
                throw row.error(columns[k], "the cell is empty, but each row must name its design");
            }
            cells = k == 0 ? cell : cells + "\0" + cell;
        }
        DesignRuns design = byCell.get(cells);
        if (design == null) {
            if (byCell.size() == Limits.DESIGNS) {
                throw row.error(
                        Math.max(0, columns[0]),
                        "there are more designs than the limit of " + Limits.DESIGNS + "; check --design");
            }
            StringJoiner name = new StringJoiner(", ").setEmptyValue(cells);
            Arrays.stream(columns)
                    .forEach(column -> name.add(column == RunReader.FILE_NAME ? fileName : row.name(column)));
            design = byName.computeIfAbsent(name.toString(), key -> start.apply(key, row.place()));
            byCell.put(cells, design);
        }
        return design;
    }

    /** The designs in the order in which they first appear, with those all of whose runs failed. */
    Collection<DesignRuns> settle() {
        Map<String, DesignRuns> commonest = new HashMap<>();
        byName.values()
                .forEach(design -> commonest.merge(key(design.name()), design, (a, b) -> b.rows() > a.rows() ? b : a));
        Set<DesignRuns> kept = new LinkedHashSet<>();
        for (DesignRuns design : byName.values()) {
            DesignRuns usual = Objects.requireNonNull(commonest.get(key(design.name())));
            String name = "design " + Names.quote(design.name());
            if (design.rows() == 0) {
                if (!design.hadHeldRuns()) {
                    notes.warn(design.table(), "left out " + name + ", none of whose runs has a response");
                }
                kept.add(design);
            } else if (isCommentedOut(design.name())) {
                notes.warn(design.table(), "left out " + design.lines() + ", where " + name + " is commented out");
            } else if (2 * design.rows() < usual.rows()) {
                notes.warn(
                        design.table(),
                        name + " on " + design.lines() + " was taken as " + Names.quote(usual.name())
                                + "; if it is another design, give it a name that differs more");
                usual.absorb(design);
                kept.add(usual);
            } else {
                if (!design.equals(usual)) {
                    notes.warn(
                            design.table(),
                            name + " was kept apart from " + Names.quote(usual.name())
                                    + "; if they are one design, spell them alike");
                }
                kept.add(design);
            }
        }
        return kept;
    }

    /** Refuses a design that looks like a slip for another. With so few runs it would seem exact, and might win. */
    void refuseSlips(List<DesignRuns> designs) {
        List<DesignRuns> common = designs.stream()
                .sorted(Comparator.comparingLong(DesignRuns::rows).reversed())
                .limit(COMPARED)
                .filter(design -> design.observations().size() > 2)
                .toList();
        for (DesignRuns rare : designs) {
            List<DesignRuns> commoner = common.stream()
                    .filter(usual -> usual.rows() >= RARITY * rare.rows())
                    .toList();
            commoner.stream().filter(usual -> isSlip(rare, usual)).findFirst().ifPresent(usual -> {
                throw new InputException(
                        rare.table() + ", " + rare.lines(),
                        "design " + Names.quote(rare.name()) + " looks like a slip for " + Names.quote(usual.name())
                                + ", which has " + usual.rows() + " rows to its " + rare.rows()
                                + "; correct it, or if it is another design, give it a name that differs more",
                        null);
            });
            if (!commoner.isEmpty() && rare.observations().runs() == 1) {
                notes.warn(
                        rare.table(),
                        "design " + Names.quote(rare.name()) + " has only the run on " + rare.lines()
                                + ", which can show neither noise nor a trend; check its name, or add runs");
            }
        }
    }

    /**
     * Designs are often numbered, so a name that differs in its digits is suspect only if it has a single point. A
     * single row may also have caught stray text around its name.
     */
    private static boolean isSlip(DesignRuns rare, DesignRuns usual) {
        boolean sameDigits =
                rare.name().replaceAll("\\D", "").equals(usual.name().replaceAll("\\D", ""));
        return Names.areNear(rare.name(), usual.name())
                ? rare.observations().size() == 1 || (sameDigits && rare.rows() <= MOST_SLIPS)
                : rare.rows() == 1 && usual.name().length() > 2 && rare.name().contains(usual.name());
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
    static String key(String name) {
        double number = NumberText.parse(name, '.');
        if (!Double.isNaN(number)) {
            return Math.abs(number) < 1e15 && number == Math.rint(number) ? Long.toString((long) number) : name;
        }
        String folded = Names.fold(name.endsWith(".") ? name.substring(0, name.length() - 1) : name);
        // In "s=1 S=12" and "s=11 S=2", or "1_12" and "11_2", what stands between the digits matters.
        return folded + Arrays.toString(name.split("\\D+"));
    }
}
