package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.stokrig.internal.sampling.Runs;

/** A table of runs that are under way, as {@code start} and {@code next} write it. Other columns are ignored. */
public final class PendingTable {
    private PendingTable() {}

    /** Without a column of replications a row is one run; without one of designs, it is that of every design. */
    public static List<Runs> read(
            TableInput input, PointColumns wanted, List<String> designs, Consumer<String> note, Consumer<String> warn) {
        List<String> covariates = wanted.covariates();
        List<Runs> pending = new ArrayList<>();
        try (Table table = new Table(
                input, new RequiredColumns(covariates, Set.of(), RequiredColumns.Kind.POINTS), new TableNotes())) {
            int[] columns = covariates.stream().mapToInt(table::column).toArray();
            int design = column(table, "design", covariates);
            int replications = column(table, "replications", covariates);
            if (design < 0 && designs.size() > 1) {
                note.accept("the pending runs have no column 'design', so each row counts for every design");
            }
            Table.Cursor row = table.rows(new Roles(columns, columns, design));
            while (row.next()) {
                List<Double> point =
                        Arrays.stream(columns).mapToObj(row::number).toList();
                wanted.logScaled().stream()
                        .mapToInt(covariates::indexOf)
                        .forEach(j -> row.requirePositive(columns[j], point.get(j)));
                double count = replications < 0 ? 1 : row.number(replications);
                if (count < 1 || count != (int) count) {
                    throw row.error(
                            replications, "the replications must be a whole number from 1 to " + Integer.MAX_VALUE);
                }
                if (design >= 0 && !designs.contains(row.name(design))) {
                    throw row.error(design, "the model has no such design; it has " + Names.list(designs));
                }
                for (String name : design < 0 ? designs : List.of(row.name(design))) {
                    pending.add(new Runs(designs.indexOf(name), point, (int) count, 0));
                }
            }
            table.notes().drain(note, warn);
        }
        return pending;
    }

    /** A covariate keeps its name, and the column that would have had it gets underscores. −1 if there is none. */
    private static int column(Table table, String name, List<String> covariates) {
        if (covariates.contains(name)) {
            return column(table, name + "_", covariates);
        }
        return table.has(name) ? table.column(name) : -1;
    }
}
