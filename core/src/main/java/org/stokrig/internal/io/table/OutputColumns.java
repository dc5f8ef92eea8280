package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The columns that differ between repeats of a point, and so are outputs.
 *
 * <p>A point is built up from the columns, those that look most like an experiment's levels first, for as long as its
 * repeats survive. A column that then breaks them up may still be a covariate that was drawn at random. So it is an
 * output for sure only if the replications' numbers, its place after the response or its name say so too.
 */
final class OutputColumns {
    /** Repeats survive while at most this share of the rows is alone at its point. */
    private static final double FEW_ALONE = 0.25;

    private static final int FEWEST_ROWS = 6;
    private static final double MOSTLY = 0.5;

    final Set<Integer> sure = new TreeSet<>();
    final Set<Integer> doubtful = new TreeSet<>();

    private final Preview preview;
    private final int[] design;
    private final List<int[]> replications;
    private final List<Integer> point = new ArrayList<>();

    /**
     * @param alone the share of rows whose value no other row of their design has
     * @param suspect whether it stands where outputs do, or is named as the computer's clock
     */
    private record Candidate(int index, boolean planned, double alone, boolean suspect) {}

    /**
     * @param candidates the columns of numbers that have no other use
     * @param trailing those of them that follow the response, if others precede it
     */
    OutputColumns(
            List<String> header,
            Preview preview,
            List<Integer> candidates,
            Set<Integer> trailing,
            int[] design,
            RunKeys keys) {
        this.preview = preview;
        this.design = design;
        this.replications = keys.eachId()
                .filter(id -> preview.distinct(id) > 1 && preview.shareAlone(Preview.join(design, id)) < MOSTLY)
                .toList();
        candidates.stream()
                .filter(j -> preview.size() >= FEWEST_ROWS && preview.distinct(j) > 1)
                .map(j -> new Candidate(
                        j,
                        preview.isPlanned(j),
                        preview.shareAlone(Preview.join(design, new int[] {j})),
                        trailing.contains(j) || ColumnKind.of(header.get(j)) == ColumnKind.WALL_CLOCK))
                .sorted(Comparator.comparing((Candidate column) -> !column.planned())
                        .thenComparing(Candidate::alone)
                        .thenComparing(Candidate::suspect))
                .forEachOrdered(this::judge);
    }

    private void judge(Candidate column) {
        int[] before = Preview.join(design, Preview.array(point));
        int[] after = Preview.join(before, new int[] {column.index()});
        boolean mostlyNew = column.alone() > MOSTLY;
        boolean splits = preview.distinct(after) > preview.distinct(before);
        boolean survive = preview.shareAlone(after) <= Math.max(FEW_ALONE, preview.shareAlone(before));
        // Designs that share their random numbers can give an output the same values, as if they were planned.
        if (!point.isEmpty()
                && splits
                && (mostlyNew || !column.planned())
                && differsByReplication(before, column.index())) {
            sure.add(column.index());
        } else if (column.planned() || (!mostlyNew && (!splits || (point.isEmpty() && survive)))) {
            point.add(column.index());
        } else if (column.suspect()) {
            boolean beyondLevels = !point.isEmpty()
                    && (mostlyNew || (!survive && point.stream().allMatch(preview::isPlanned)));
            (beyondLevels ? sure : doubtful).add(column.index());
        } else if (!point.isEmpty() && mostlyNew && preview.shareAlone(before) <= FEW_ALONE) {
            doubtful.add(column.index());
        } else if (!point.isEmpty() && survive) {
            point.add(column.index());
        }
    }

    /** Whether a number tells apart all runs of each point, and is not just the column's own number. */
    private boolean differsByReplication(int[] columns, int column) {
        return replications.stream()
                .anyMatch(id -> preview.shareAlone(Preview.join(columns, id)) == 1 && !preview.determines(id, column));
    }
}
