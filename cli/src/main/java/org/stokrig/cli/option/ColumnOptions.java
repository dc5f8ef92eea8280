package org.stokrig.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.io.table.RunColumns;
import org.stokrig.internal.io.table.RunColumns.Summary;
import org.stokrig.internal.io.table.RunTable;
import org.stokrig.internal.io.table.Spread;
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
            description = "Default: the other columns of numbers, but for indices, dates and outputs.")
    private List<String> covariates = new ArrayList<>();

    @Option(
            names = "--design",
            paramLabel = "COL[,COL...]",
            description = "The columns that name each run's design; file stands for the file's name.")
    private @Nullable String design;

    @Option(
            names = "--replication",
            paramLabel = "COL",
            description =
                    "The column that numbers a point's repeats, or none to make each row a run. Default: detected.")
    private @Nullable String replication;

    @Option(
            names = "--variance",
            paramLabel = "COL",
            description = "For rows that hold means: the variance of one run.")
    private @Nullable String variance;

    @Option(
            names = "--deviation",
            paramLabel = "COL",
            description = "In place of --variance: the standard deviation of one run.")
    private @Nullable String deviation;

    @Option(
            names = "--standard-error",
            paramLabel = "COL",
            description = "In place of --variance: the standard error of the mean.")
    private @Nullable String standardError;

    @Option(
            names = "--count",
            paramLabel = "COL|N",
            description = "For rows that hold means: the number of runs, as a column or one number for all.")
    private @Nullable String count;

    @Option(
            names = "--missing",
            paramLabel = "VALUES",
            split = ",",
            description = "Responses that mark a failed run, such as -1, besides NA and an empty cell.")
    private List<String> missing = new ArrayList<>();

    /** Reads the runs, and says what was found. */
    public RunTable read(
            List<Path> files, List<String> logScaled, List<String> integers, TableOptions tables, Terminal terminal) {
        List<TableInput> inputs = inputs(files, tables, terminal);
        RunColumns columns = new RunColumns(
                responses,
                covariates,
                design,
                summary(),
                replication,
                missing,
                logScaled,
                integers,
                RunColumns.History.EMPTY);
        return report(RunTable.read(inputs, columns), inputs, terminal);
    }

    /** Reads more runs for a model, from the columns that it was fitted from unless these options name others. */
    public RunTable readLike(
            StoredModel model, List<Path> files, RunTable.@Nullable Held held, TableOptions tables, Terminal terminal) {
        RunColumns fitted = model.columns();
        if (!covariates.isEmpty() && covariates.size() != fitted.covariates().size()) {
            throw new BadInputException("--covariates must name one column for each of the model's "
                    + fitted.covariates() + ", in that order");
        }
        boolean sameNames = covariates.isEmpty() || covariates.containsAll(fitted.covariates());
        List<String> names = sameNames ? fitted.covariates() : covariates;
        UnaryOperator<String> renamed = name -> names.get(fitted.covariates().indexOf(name));
        RunColumns columns = new RunColumns(
                responses.isEmpty() ? fitted.responses() : responses,
                names,
                design == null ? fitted.design() : design,
                summaryLike(fitted.summary()),
                replication == null ? fitted.replication() : replication,
                missing.isEmpty() ? fitted.missing() : missing,
                model.pointColumns().logScaled().stream().map(renamed).toList(),
                fitted.integers().stream().map(renamed).toList(),
                fitted.history());
        List<TableInput> inputs = inputs(files, tables, terminal);
        RunTable table = report(RunTable.readMore(inputs, columns, model.runs(), held), inputs, terminal);
        return sameNames ? table : table.withCovariates(fitted.covariates());
    }

    /** A new batch may have another count, and all else as before. */
    private @Nullable Summary summaryLike(@Nullable Summary fitted) {
        if (fitted == null || !responses.isEmpty() || !scatters().isEmpty()) {
            return summary();
        }
        return count == null ? fitted : new Summary(fitted.spread(), fitted.column(), count);
    }

    private @Nullable Summary summary() {
        Map<Spread, String> scatters = scatters();
        if (scatters.size() > 1) {
            throw new BadInputException("--variance, --deviation and --standard-error say the same; give one of them");
        }
        Spread spread = scatters.keySet().stream().findFirst().orElse(Spread.VARIANCE);
        String column = scatters.get(spread);
        if ((column == null) != (count == null)) {
            throw new BadInputException("--" + spread.word() + " and --count go together; give both, or neither");
        }
        return column == null || count == null ? null : new Summary(spread, column, count);
    }

    private Map<Spread, String> scatters() {
        Map<Spread, String> given = new EnumMap<>(Spread.class);
        given.compute(Spread.VARIANCE, (spread, none) -> variance);
        given.compute(Spread.DEVIATION, (spread, none) -> deviation);
        given.compute(Spread.STANDARD_ERROR, (spread, none) -> standardError);
        return given;
    }

    private static List<TableInput> inputs(List<Path> files, TableOptions tables, Terminal terminal) {
        Set<Path> seen = new HashSet<>();
        for (Path file : files) {
            if (!seen.add(file.toAbsolutePath().normalize())) {
                throw new BadInputException(file + " is given twice, so its runs would count twice");
            }
        }
        return files.stream().map(file -> tables.input(file, terminal)).toList();
    }

    private static RunTable report(RunTable table, List<TableInput> inputs, Terminal terminal) {
        table.notes().drain(terminal::note, terminal::warn);
        Collection<Observations> designs = table.designs().values();
        RunColumns used = table.columns();
        Summary summary = used.summary();
        terminal.note((inputs.size() == 1 ? inputs.get(0).name() : inputs.size() + " files") + ": "
                + counted(designs.stream().mapToLong(Observations::runs).sum(), "run") + " at "
                + counted(designs.stream().mapToLong(Observations::size).sum(), "point") + " in "
                + counted(designs.size(), "design")
                + "; response " + String.join(", ", used.responses())
                + "; covariates " + String.join(", ", used.covariates())
                + (used.logScaled().isEmpty() ? "" : "; log scale " + String.join(", ", used.logScaled()))
                + (used.integers().isEmpty() ? "" : "; whole numbers " + String.join(", ", used.integers()))
                + (used.design() == null ? "" : "; design " + used.design())
                + (summary == null
                        ? ""
                        : "; " + summary.spread().word() + " " + summary.column() + "; count " + summary.count()));
        return table;
    }

    private static String counted(long count, String thing) {
        return count + " " + thing + (count == 1 ? "" : "s");
    }
}
