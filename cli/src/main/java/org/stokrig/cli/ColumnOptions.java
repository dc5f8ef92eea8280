package org.stokrig.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.stokrig.io.internal.RunColumns;
import org.stokrig.io.internal.RunTable;
import org.stokrig.model.Observations;
import picocli.CommandLine.Option;

/** The options that say what the columns of a table of runs are. */
final class ColumnOptions {
    @Option(
            names = "--response",
            paramLabel = "COL",
            split = ",",
            description = "The response, or one column for each run.")
    private List<String> responses = new ArrayList<>();

    @Option(names = "--covariates", paramLabel = "COL", split = ",", description = "Default: all the other columns.")
    private List<String> covariates = new ArrayList<>();

    @Option(names = "--design", paramLabel = "COL", description = "The column that names each run's design.")
    private @Nullable String design;

    @Option(
            names = "--variance",
            paramLabel = "COL",
            description = "For rows that hold means: the variance of one run.")
    private @Nullable String variance;

    @Option(names = "--count", paramLabel = "COL", description = "For rows that hold means: the number of runs.")
    private @Nullable String count;

    /** Reads the runs, and says what was found. */
    RunTable read(Path file, Terminal terminal) {
        return read(file, new TableOptions(), terminal);
    }

    RunTable read(Path file, TableOptions tables, Terminal terminal) {
        if (responses.isEmpty()) {
            throw new IllegalArgumentException("name the response's column with --response");
        }
        return read(file, new RunColumns(responses, covariates, design, variance, count), tables, terminal);
    }

    /** Reads more runs for a model, from the columns that it was fitted from unless these options name others. */
    RunTable readLike(RunColumns fitted, Path file, TableOptions tables, Terminal terminal) {
        boolean sameRows = responses.isEmpty() && variance == null && count == null;
        RunColumns columns = new RunColumns(
                responses.isEmpty() ? fitted.responses() : responses,
                covariates.isEmpty() ? fitted.covariates() : covariates,
                design == null ? fitted.design() : design,
                sameRows ? fitted.variance() : variance,
                sameRows ? fitted.count() : count);
        return read(file, columns, tables, terminal);
    }

    private static RunTable read(Path file, RunColumns columns, TableOptions tables, Terminal terminal) {
        RunTable table = RunTable.read(file, columns, tables.format());
        table.notes().forEach(terminal::warn);
        Collection<Observations> designs = table.designs().values();
        terminal.note(String.format(
                Locale.ROOT,
                "%s: %d runs at %d points in %d %s; response %s; covariates %s",
                file,
                designs.stream().mapToLong(Observations::runs).sum(),
                designs.stream().mapToInt(Observations::size).sum(),
                designs.size(),
                designs.size() == 1 ? "design" : "designs",
                String.join(", ", table.columns().responses()),
                String.join(", ", table.columns().covariates())));
        return table;
    }
}
