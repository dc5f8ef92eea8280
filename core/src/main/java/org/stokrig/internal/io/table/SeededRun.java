package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One run with its seed, as a row of a table whose columns are {@link #header}.
 *
 * @param response NaN if the run failed, or is still to be made
 */
public record SeededRun(String design, List<Double> point, long seed, double response) {
    public static final String DESIGN = "design";
    public static final String SEED = "seed";
    public static final String RESPONSE = "response";

    public static List<String> header(List<String> covariates) {
        return Stream.of(List.of(DESIGN), covariates, List.of(SEED, RESPONSE))
                .flatMap(List::stream)
                .toList();
    }

    public boolean failed() {
        return Double.isNaN(response);
    }

    public double[] x() {
        return point.stream().mapToDouble(Double::doubleValue).toArray();
    }

    public SeededRun withResponse(double value) {
        return new SeededRun(design, point, seed, value);
    }

    /** Reads a table that has these designs, and no column but those of the header. */
    public static List<SeededRun> read(TableInput input, List<String> designs, List<String> covariates) {
        List<String> names = new ArrayList<>(header(covariates));
        Collections.rotate(names, 1);
        try (Table table =
                new Table(input, new RequiredColumns(names, Set.of(), RequiredColumns.Kind.RUNS), new TableNotes())) {
            int[] all = names.stream().mapToInt(table::column).toArray();
            if (table.header().stream().filter(name -> !name.isEmpty()).count() > all.length) {
                throw table.headerError("only the columns " + Names.list(header(covariates))
                        + " can be kept here; move the others to a copy");
            }
            int response = table.column(RESPONSE);
            int design = table.column(DESIGN);
            int seed = table.column(SEED);
            int[] point = covariates.stream().mapToInt(table::column).toArray();
            FailureCodes codes = new FailureCodes(List.of());
            Table.Cursor row = table.rows(new Roles(point, Preview.join(point, new int[] {seed, response}), design));
            List<SeededRun> runs = new ArrayList<>();
            while (row.next()) {
                String given = Names.fold(row.text(design));
                String name = designs.stream()
                        .filter(known -> Names.fold(known).equals(given))
                        .findFirst()
                        .orElseThrow(() -> row.error(
                                design,
                                Names.quote(row.text(design)) + " is none of the designs " + Names.list(designs)));
                runs.add(new SeededRun(
                        name,
                        Arrays.stream(row.numbers(point)).boxed().toList(),
                        (long) row.number(seed),
                        codes.read(row, response)));
            }
            return runs;
        }
    }
}
