package org.stokrig.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.option.BackendOptions;
import org.stokrig.cli.option.ColumnOptions;
import org.stokrig.cli.option.TableOptions;
import org.stokrig.cli.output.ModelOutput;
import org.stokrig.cli.output.StatusLine;
import org.stokrig.cli.output.Terminal;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.benchmarks.Work;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.io.table.RunColumns;
import org.stokrig.internal.io.table.RunTable;
import org.stokrig.internal.storage.FileVersion;
import org.stokrig.linalg.Backend;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code stokrig update}. */
@Command(
        description = "Add runs to a model, at new points or at ones that it has.",
        footer = "%nThe table has the columns that the model was fitted from, unless options name others."
                + " Other covariates are taken in the order of the model's.%n"
                + "%nExample:%n  stokrig update model.json more.csv --refit --out model.json")
public final class UpdateCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "MODEL", description = "A model file from fit.")
    private Path model = Path.of("");

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "DATA", description = "The tables of new runs.")
    private List<Path> data = new ArrayList<>();

    @Option(
            names = "--held",
            paramLabel = "skip|add",
            description = "What to do with runs that the model already holds. Default: refuse the table.")
    private RunTable.@Nullable Held held;

    @Option(
            names = "--out",
            paramLabel = "MODEL",
            required = true,
            description = "The new model file, which may be the old, or - for standard output.")
    private Path out = Path.of("");

    @Option(
            names = "--refit",
            description =
                    "Estimate the kernel and the noise again. Otherwise they stay as they are, unless the new runs"
                            + " contradict them.")
    private boolean refit;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Mixin
    private ColumnOptions columns;

    @Mixin
    private TableOptions tables;

    @Mixin
    private BackendOptions backends;

    public UpdateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        ModelOutput output = new ModelOutput(out, terminal, data.toArray(Path[]::new));
        FileVersion version = FileVersion.of(model);
        StoredModel stored = StoredModel.read(model);
        RunColumns layout = stored.columns();
        RunTable more = columns.readLike(stored, data, held, tables, terminal);
        Work work = refit ? Work.ofRefit(stored, more.mostPoints()) : Work.ofUpdate(stored, more.mostPoints());
        Backend backend = backends.choose(work, terminal);
        DesignSet designs = withRuns(stored, more, backend);
        while (!output.writeUnlessOutdated(
                StoredModel.of(
                        stored.purpose().applyTo(designs), stored.columns().withHistoryOf(more.columns())),
                model,
                version)) {
            terminal.note(model + " has changed since it was read, so the runs are added to its new contents");
            version = FileVersion.of(model);
            stored = StoredModel.read(model);
            if (!stored.columns().withHistory(layout.history()).equals(layout)) {
                throw new BadInputException(
                        model + " was replaced meanwhile by a model of other columns; no run was added");
            }
            if (held != RunTable.Held.ADD
                    && more.columns().history().sharesTableWith(stored.columns().history(), layout.history())) {
                throw new BadInputException(model + " was given the same runs meanwhile; they were not added again");
            }
            designs = withRuns(stored, more, backend);
        }
        if (json) {
            output.summarizeAsJson(designs, backend);
        } else {
            output.summarize(designs);
        }
        return 0;
    }

    private DesignSet withRuns(StoredModel stored, RunTable more, Backend backend) {
        DesignSet before;
        DesignSet designs;
        try (StatusLine status = terminal.status("updating")) {
            before = stored.on(backend);
            status.accept("adding the runs");
            designs = more.inform(before.update(more.designs()));
        }
        if (refit) {
            DesignSet refitted;
            try (StatusLine status = terminal.status("updating")) {
                status.accept("fitting again");
                refitted = designs.refit();
            }
            // A fresh fit knows nothing of what the update saw in the new runs.
            designs.models()
                    .forEach((name, updated) -> updated.warnings().stream()
                            .filter(warning -> !refitted.models()
                                            .getOrDefault(name, updated)
                                            .warnings()
                                            .contains(warning)
                                    && !Objects.requireNonNull(before.models().get(name))
                                            .warnings()
                                            .contains(warning))
                            .forEach(warning -> terminal.warn("design '" + name + "': " + warning)));
            return refitted;
        }
        return designs;
    }
}
