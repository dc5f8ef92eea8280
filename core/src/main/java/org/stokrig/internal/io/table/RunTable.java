package org.stokrig.internal.io.table;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stokrig.internal.fitting.Refits;
import org.stokrig.model.Observations;

/**
 * The runs in a table, by design.
 *
 * @param columns the columns that were used, with the covariates filled in
 * @param designs in the order in which they first appear
 * @param lostPoints for each design that has any, even one with no run left, which {@code designs} lacks
 * @param sharedErrors for each design whose residuals line up by replication
 */
public record RunTable(
        RunColumns columns,
        Map<String, Observations> designs,
        Map<String, List<LostPoint>> lostPoints,
        Map<String, SharedError> sharedErrors,
        TableNotes notes) {
    /** The name of the only design of a table with no design column. */
    public static final String ONLY_DESIGN = "default";

    public static RunTable read(TableInput input, RunColumns asked) {
        return read(input, asked, true);
    }

    /** Reads runs to add to a model, so that a design may well have only one or two. */
    public static RunTable readMore(TableInput input, RunColumns asked) {
        return read(input, asked, false);
    }

    private static RunTable read(TableInput input, RunColumns asked, boolean whole) {
        TableNotes notes = new TableNotes();
        try (Table table = new Table(input, new RequiredColumns(asked.names(), RequiredColumns.Kind.RUNS), notes)) {
            RunReader reader = new RunReader(table, asked);
            DesignNames names = new DesignNames(notes, reader.columns().covariates());
            reader.read(names, new Fingerprints());
            Collection<DesignRuns> all = names.settle();
            List<DesignRuns> kept =
                    all.stream().filter(design -> design.rows() > 0).toList();
            if (whole) {
                names.refuseSlips(kept);
            }
            ResponseWarnings.report(kept, asked, notes);
            RunTable result = new RunTable(
                    reader.columns(), new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>(), notes);
            all.forEach(result::put);
            return result;
        }
    }

    private void put(DesignRuns design) {
        if (design.rows() > 0) {
            designs.put(design.name(), design.observations());
            design.sharedError().ifPresent(error -> sharedErrors.put(design.name(), error));
        }
        List<LostPoint> lost = design.lostPoints();
        if (!lost.isEmpty()) {
            lostPoints.put(design.name(), lost);
        }
    }

    /** The same runs, with these names for their covariates. */
    public RunTable withCovariates(List<String> names) {
        Map<String, Observations> renamed = new LinkedHashMap<>();
        designs.forEach((design, runs) -> {
            Observations.Builder builder = Observations.builder(names.toArray(String[]::new));
            IntStream.range(0, runs.size()).forEach(i -> Refits.copyPoint(runs, i, builder));
            renamed.put(design, builder.build());
        });
        return new RunTable(columns.withCovariates(names), renamed, lostPoints, sharedErrors, notes);
    }

    /** The number of points of the largest design. */
    public int mostPoints() {
        return designs.values().stream().mapToInt(Observations::size).max().orElse(0);
    }
}
