package org.stokrig.io.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stokrig.model.Observations;

/**
 * The runs in a table, by design.
 *
 * @param columns the columns that were used, with the covariates filled in
 * @param designs in the order in which they first appear
 * @param notes what the user should know about how the table was read
 */
public record RunTable(RunColumns columns, Map<String, Observations> designs, List<String> notes) {
    /** The name of the only design of a table with no design column. */
    public static final String ONLY_DESIGN = "default";

    public static RunTable read(Path file, RunColumns asked) {
        return read(file, asked, TableFormat.DETECT);
    }

    public static RunTable read(Path file, RunColumns asked, TableFormat format) {
        try (Table table = Table.open(file, format)) {
            int[] responses = asked.responses().stream().mapToInt(table::column).toArray();
            RunColumns columns = asked.covariates().isEmpty() ? asked.withCovariates(unused(table, asked)) : asked;
            int[] covariates =
                    columns.covariates().stream().mapToInt(table::column).toArray();
            int design = columns.design() == null ? -1 : table.column(columns.design());
            int variance = columns.variance() == null ? -1 : table.column(columns.variance());
            int count = columns.count() == null ? -1 : table.column(columns.count());
            Map<String, Observations.Builder> builders = new LinkedHashMap<>();
            while (table.next()) {
                Observations.Builder builder = builders.computeIfAbsent(
                        design < 0 ? ONLY_DESIGN : table.text(design),
                        name -> Observations.builder(columns.covariates().toArray(String[]::new)));
                double[] x =
                        Arrays.stream(covariates).mapToDouble(table::number).toArray();
                if (variance < 0) {
                    builder.add(
                            x,
                            Arrays.stream(responses).mapToDouble(table::number).toArray());
                } else {
                    builder.addSummary(x, table.number(responses[0]), variance(table, variance), count(table, count));
                }
            }
            if (builders.isEmpty()) {
                throw table.fileError("there are no data rows");
            }
            Map<String, Observations> designs = new LinkedHashMap<>();
            builders.forEach((name, builder) -> designs.put(name, builder.build()));
            return new RunTable(columns, designs, List.of());
        }
    }

    /** The number of points of the largest design. */
    public int mostPoints() {
        return designs.values().stream().mapToInt(Observations::size).max().orElse(0);
    }

    private static List<String> unused(Table table, RunColumns columns) {
        List<String> names = new ArrayList<>(table.header());
        names.removeAll(columns.responses());
        names.removeAll(Arrays.asList(columns.design(), columns.variance(), columns.count()));
        if (names.isEmpty()) {
            throw table.fileError("no column is left to be a covariate");
        }
        return names;
    }

    private static double variance(Table table, int column) {
        double variance = table.number(column);
        if (variance < 0) {
            throw table.cellError(column, "a variance cannot be negative, but is " + table.text(column));
        }
        return variance;
    }

    private static int count(Table table, int column) {
        double count = table.number(column);
        if (count < 1 || count != (int) count) {
            throw table.cellError(column, "a count of runs must be a whole number from 1, not " + table.text(column));
        }
        return (int) count;
    }
}
