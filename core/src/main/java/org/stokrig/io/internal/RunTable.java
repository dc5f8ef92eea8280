package org.stokrig.io.internal;

import java.util.Map;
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
        try (Table table = new Table(input, new Wanted(asked.names(), Wanted.Kind.RUNS))) {
            return new RunReader(table, asked).read();
        }
    }

    /** The number of points of the largest design. */
    public int mostPoints() {
        return designs.values().stream().mapToInt(Observations::size).max().orElse(0);
    }
}
