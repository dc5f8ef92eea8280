package org.stokrig.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.stokrig.cli.option.BackendOptions;
import org.stokrig.cli.option.ColumnOptions;
import org.stokrig.cli.option.GoalOptions;
import org.stokrig.cli.option.LawOptions;
import org.stokrig.cli.option.ModelOptions;
import org.stokrig.cli.output.ModelOutput;
import org.stokrig.cli.output.StatusLine;
import org.stokrig.cli.output.Terminal;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.fitting.Fitter;
import org.stokrig.internal.io.model.Purpose;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.io.table.RunTable;
import org.stokrig.linalg.Backend;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code stokrig fit}. */
@Command(
        description = {
            "Fit a model for each design to a table of runs.",
            "The model keeps --delta, --maximize and the law, for other commands to use."
        },
        footer = "%nExample:%n  stokrig fit runs.csv --design design --response cost --delta 0.5 --out model.json")
public final class FitCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            arity = "1..*",
            paramLabel = "DATA",
            description = "The tables of runs: CSV, TSV or xlsx, or - for standard input.")
    private List<Path> data = new ArrayList<>();

    @Mixin
    private ColumnOptions columns;

    @Option(
            names = "--log",
            paramLabel = "COL",
            split = ",",
            description = "Covariates to model on a log scale. They are still given and shown in their own units.")
    private List<String> logScaled = new ArrayList<>();

    @Option(
            names = "--integer",
            paramLabel = "COL",
            split = ",",
            description = "Covariates that take only whole numbers, so that no command proposes a value between.")
    private List<String> integers = new ArrayList<>();

    @Mixin
    private GoalOptions goals;

    @Mixin
    private LawOptions law;

    @Mixin
    private ModelOptions model;

    @Mixin
    private BackendOptions backends;

    @Option(
            names = "--out",
            paramLabel = "MODEL",
            description = "The model file, or - for standard output. Default: stokrig-results/model.json.")
    private Path out = Path.of(BackendOptions.RESULTS_FOLDER, "model.json");

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    public FitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Settings settings = model.settings();
        Optional<Goal> goal = goals.stated();
        ModelOutput output = new ModelOutput(
                out, terminal, Stream.concat(data.stream(), law.files()).toArray(Path[]::new));

        RunTable table = columns.read(data, logScaled, integers, law.tables(), terminal);
        Purpose purpose = new Purpose(
                goal,
                law.isStated()
                        ? Optional.of(law.read(table.columns(), table.designs().values(), Optional.empty(), terminal))
                        : Optional.empty());
        goal.ifPresent(stated -> terminal.note(
                "goal: the " + (stated.maximizes() ? "greatest" : "least") + " mean, to within " + stated.delta()));
        Backend backend = backends.chooseForFit(settings, table.designs().values(), terminal);
        DesignSet designs;
        try (StatusLine status = terminal.status("fitting")) {
            designs = table.inform(DesignSet.of(Fitter.fitAll(settings, table.designs(), backend, status)));
        }
        output.write(StoredModel.of(purpose.applyTo(designs), table.columns()));
        if (json) {
            output.summarizeAsJson(designs, backend);
        } else {
            output.summarize(designs);
        }
        return 0;
    }
}
