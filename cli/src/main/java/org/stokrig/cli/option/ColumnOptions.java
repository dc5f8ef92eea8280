package org.stokrig.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.table.RunColumns;
import org.stokrig.internal.io.table.RunTable;
import org.stokrig.internal.io.table.TableInput;
import org.stokrig.model.Observations;
import picocli.CommandLine.Option;

/** The options that say what the columns of a table of runs are. */
public final class ColumnOptions {
    @Option(
            names = "--response",
            paramLabel = "COL",
            split = ",",
            description = "The response, or one column for each run.")
    private List<String> responses = new ArrayList<>();

    @Option(
            names = "--covariates",
            paramLabel = "COL",
            split = ",",
            description = "Default: the other columns of numbers, but for indices and run numbers.")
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

    @Option(
            names = "--missing",
            paramLabel = "VALUES",
            split = ",",
            description = "Responses that mark a failed run, such as -1, besides NA and an empty cell.")
    private List<String> missing = new ArrayList<>();

    /** Reads the runs, and says what was found. */
    public RunTable read(Path file, TableOptions tables, Terminal terminal) {
        TableInput input = tables.input(file, terminal);
        RunTable table = RunTable.read(input, new RunColumns(responses, covariates, design, variance, count, missing));
        return report(table, input, terminal);
    }

    /** Reads more runs for a model, from the columns that it was fitted from unless these options name others. */
    public RunTable readLike(RunColumns fitted, Path file, TableOptions tables, Terminal terminal) {
        boolean sameRows = responses.isEmpty() && variance == null && count == null;
        if (!covariates.isEmpty() && covariates.size() != fitted.covariates().size()) {
            throw new BadInputException("--covariates must name one column for each of the model's "
                    + fitted.covariates() + ", in that order");
        }
        boolean sameNames = covariates.isEmpty() || covariates.containsAll(fitted.covariates());
        RunColumns columns = new RunColumns(
                responses.isEmpty() ? fitted.responses() : responses,
                sameNames ? fitted.covariates() : covariates,
                design == null ? fitted.design() : design,
                sameRows ? fitted.variance() : variance,
                sameRows ? fitted.count() : count,
                missing.isEmpty() ? fitted.missing() : missing);
        TableInput input = tables.input(file, terminal);
        RunTable table = report(RunTable.readMore(input, columns), input, terminal);
        return sameNames ? table : table.withCovariates(fitted.covariates());
    }

    private static RunTable report(RunTable table, TableInput input, Terminal terminal) {
        table.notes().drain(terminal::note, terminal::warn);
        Collection<Observations> designs = table.designs().values();
        RunColumns used = table.columns();
        terminal.note(input.name() + ": "
                + counted(designs.stream().mapToLong(Observations::runs).sum(), "run") + " at "
                + counted(designs.stream().mapToLong(Observations::size).sum(), "point") + " in "
                + counted(designs.size(), "design")
                + "; response " + String.join(", ", used.responses())
                + "; covariates " + String.join(", ", used.covariates())
                + (used.design() == null ? "" : "; design " + used.design())
                + (used.variance() == null ? "" : "; variance " + used.variance() + "; count " + used.count()));
        return table;
    }

    private static String counted(long count, String thing) {
        return count + " " + thing + (count == 1 ? "" : "s");
    }
}
