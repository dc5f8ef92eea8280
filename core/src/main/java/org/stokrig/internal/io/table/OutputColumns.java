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
        if (preview.size() < FEWEST_ROWS) {
            return;
        }
        List<int[]> replications = keys.eachId()
                .filter(id -> preview.distinct(id) > 1 && preview.shareAlone(id) < MOSTLY)
                .toList();
        List<Integer> point = new ArrayList<>();
        List<Candidate> ordered = candidates.stream()
                .filter(j -> preview.distinct(j) > 1)
                .map(j -> new Candidate(j, preview.isPlanned(j), preview.shareAlone(j), trailing.contains(j)))
                .sorted(Comparator.comparing((Candidate c) -> !c.planned())
                        .thenComparing(Candidate::alone)
                        .thenComparing(Candidate::trailing))
                .toList();
        for (Candidate column : ordered) {
            int[] before = Preview.join(design, Preview.array(point));
            int[] after = Preview.join(before, new int[] {column.index()});
            if (column.planned() || preview.distinct(after) == preview.distinct(before)) {
                point.add(column.index());
            } else if (!point.isEmpty()
                    && replications.stream().anyMatch(id -> preview.shareAlone(Preview.join(before, id)) == 1)) {
                sure.add(column.index());
            } else if (preview.shareAlone(after) <= Math.max(FEW_ALONE, preview.shareAlone(before))) {
                point.add(column.index());
            } else if (!point.isEmpty() && preview.shareAlone(before) <= FEW_ALONE) {
                boolean mostlyNew = column.alone() > MOSTLY;
                if (mostlyNew
                        && (column.trailing() || ColumnKind.of(header.get(column.index())) == ColumnKind.WALL_CLOCK)) {
                    sure.add(column.index());
                } else if (mostlyNew || column.trailing()) {
                    doubtful.add(column.index());
                }
            }
        }
    }

    /** @param alone the share of rows whose value no other row has */
    private record Candidate(int index, boolean planned, double alone, boolean trailing) {}
}
