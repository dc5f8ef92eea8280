package org.stokrig.internal.io.table;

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
 */
public record RunTable(RunColumns columns, Map<String, Observations> designs, TableNotes notes) {
    /** The name of the only design of a table with no design column. */
    public static final String ONLY_DESIGN = "default";

    public static RunTable read(TableInput input, RunColumns asked) {
        try (Table table = new Table(input, new RequiredColumns(asked.names(), RequiredColumns.Kind.RUNS))) {
            return new RunReader(table, asked).read();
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
        return new RunTable(columns.withCovariates(names), renamed, notes);
    }

    /** The number of points of the largest design. */
    public int mostPoints() {
        return designs.values().stream().mapToInt(Observations::size).max().orElse(0);
    }
}
