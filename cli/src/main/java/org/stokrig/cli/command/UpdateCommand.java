package org.stokrig.cli.command;

import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.stokrig.cli.option.BackendOptions;
import org.stokrig.cli.option.ColumnOptions;
import org.stokrig.cli.option.TableOptions;
import org.stokrig.cli.output.FitSummary;
import org.stokrig.cli.output.Outputs;
import org.stokrig.cli.output.Terminal;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.io.table.RunTable;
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

    @Parameters(index = "1", paramLabel = "DATA", description = "The table of new runs.")
    private Path data = Path.of("");

    @Option(names = "--out", paramLabel = "MODEL", required = true, description = "The new model file; may be the old.")
    private Path out = Path.of("");

    @Option(
            names = "--refit",
            description = "Estimate the kernel and the noise again. Otherwise they stay as they are.")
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
        Outputs.requireOtherThan(out, data);
        StoredModel stored = StoredModel.read(model);
        RunTable more = columns.readLike(stored.columns(), data, tables, terminal);
        Backend backend = backends.choose(stored.mostPoints() + more.mostPoints(), terminal);
        DesignSet before = stored.on(backend);
        DesignSet designs = before.update(more.designs());
        if (refit) {
            // A fresh fit knows nothing of what the update saw in the new runs.
            designs.models()
                    .forEach((name, updated) -> updated.warnings().stream()
                            .filter(warning -> !Objects.requireNonNull(
                                            before.models().get(name))
                                    .warnings()
                                    .contains(warning))
                            .forEach(warning -> terminal.warn("design '" + name + "': " + warning)));
            designs = designs.refit();
        }
        StoredModel.of(designs, stored.columns()).write(out);
        FitSummary.warn(designs, terminal);
        if (json) {
            terminal.print(FitSummary.toJson(designs, backend));
        } else {
            FitSummary.print(designs, terminal);
        }
        terminal.note("wrote " + out);
        return 0;
    }
}
