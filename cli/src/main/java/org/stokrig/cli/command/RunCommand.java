package org.stokrig.cli.command;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.loop.BatchRunner;
import org.stokrig.cli.loop.CommandWords;
import org.stokrig.cli.loop.Loop;
import org.stokrig.cli.loop.LoopFolder;
import org.stokrig.cli.loop.Setup;
import org.stokrig.cli.loop.SimulatorPool;
import org.stokrig.cli.option.BackendOptions;
import org.stokrig.cli.option.GoalOptions;
import org.stokrig.cli.option.OptionLimits;
import org.stokrig.cli.option.StartOptions;
import org.stokrig.cli.output.FitSummary;
import org.stokrig.cli.output.Terminal;
import org.stokrig.cli.output.TextTable;
import org.stokrig.decision.Goal;
import org.stokrig.decision.Target;
import org.stokrig.internal.benchmarks.Work;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.model.Purpose;
import org.stokrig.internal.io.table.Names;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.linalg.Backend;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code stokrig run}. */
@Command(
        description = "Drive a simulator: simulate, fit and choose the next runs, until a target is met.",
        footer =
                "%nThe simulator reads a line for each run: the design, the covariates and a seed, with spaces between."
                        + " It answers with a line that holds the response, and flushes it."
                        + " After an interruption, the same command goes on.%n"
                        + "%nExample:%n  stokrig run --simulator examples/inventory.sh --designs 15,25,35 --delta 0.5 \\%n"
                        + "    --law demand=uniform:2:8 --law lead=integer:1:4 --target-ipfs 0.05 --budget 2000")
public final class RunCommand implements Callable<Integer> {
    private static final FileFormat FORMAT = new FileFormat("stokrig-run-result", 1);

    /** About what Java needs for one run while a batch is written and read. */
    private static final int BYTES_PER_RUN = 1000;

    private static final double USUAL_STAGES = 5;

    private final Terminal terminal;

    @Option(
            names = "--simulator",
            paramLabel = "COMMAND",
            required = true,
            description = "The program and its arguments. It is started without a shell.")
    private String simulator = "";

    @Mixin
    private StartOptions start;

    @Mixin
    private GoalOptions goals;

    @Option(names = "--target-ipfs", paramLabel = "P", description = "Stop at this IPFS. Default: spend the budget.")
    private @Nullable Double ipfs;

    @Option(
            names = "--target-imse",
            paramLabel = "C",
            description = "Stop at this maximal IMSE, and simulate where the models are least sure.")
    private @Nullable Double imse;

    @Option(
            names = "--budget",
            paramLabel = "RUNS",
            required = true,
            description = "The most runs, with the failed ones.")
    private int budget;

    @Option(
            names = "--jobs",
            paramLabel = "N",
            description = "The copies of the simulator that run side by side. Default: 1.")
    private int jobs = 1;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "The time limit for one run. Default: 3600.")
    private double timeout = 3600;

    @Option(
            names = "--max-failures",
            paramLabel = "N",
            description = "Stop when this many runs in a row fail. Default: 20.")
    private int mostFailures = 20;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the runs and the model. Default: stokrig-results/run.")
    private Path out = Path.of(BackendOptions.RESULTS_FOLDER, "run");

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Mixin
    private BackendOptions backends;

    public RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        List<String> command = CommandWords.of(simulator);
        Loop.Aim aim = aim();
        Setup setup = start.read(terminal);
        check(setup);
        // Every stage fits every design again.
        int points = Math.max(setup.points(), budget / setup.designs().size() / setup.replications());
        Backend backend = backends.choose(
                Work.ofFit(points, setup.covariates().size())
                        .times(USUAL_STAGES * setup.designs().size()),
                terminal);
        Duration limit = Duration.ofNanos((long) (timeout * 1e9));
        try (LoopFolder folder = LoopFolder.open(out, setup, command, aim.goal(), terminal);
                SimulatorPool pool = new SimulatorPool(command, jobs, limit, terminal)) {
            report(
                    new Loop(
                                    setup,
                                    aim,
                                    new Purpose(goals.stated(), Optional.of(setup.law())),
                                    folder,
                                    backend,
                                    terminal)
                            .run(new BatchRunner(pool, folder, mostFailures, terminal)),
                    aim,
                    folder);
        }
        return 0;
    }

    private Loop.Aim aim() {
        if (imse != null && ipfs != null) {
            throw new BadInputException("give at most one of --target-imse and --target-ipfs");
        }
        if (imse != null) {
            return new Loop.Aim(
                    goals.orStrictest(Optional.empty()),
                    /* byImse= */ true,
                    Target.maxImse(imse).value(),
                    budget,
                    jobs);
        }
        Goal goal = goals.required(Optional.empty());
        return new Loop.Aim(
                goal,
                /* byImse= */ false,
                ipfs == null ? null : Target.ipfs(ipfs, goal).value(),
                budget,
                jobs);
    }

    private void check(Setup setup) {
        if (jobs < 1 || mostFailures < 1 || !(timeout > 0)) {
            throw new BadInputException("--jobs, --max-failures and --timeout must be above 0");
        }
        if (budget < setup.firstRuns()) {
            throw new BadInputException("a budget of " + budget + " runs is too small: the first runs are "
                    + setup.firstRuns() + "; raise it, or lower --m or --n");
        }
        OptionLimits.requireMemory((double) BYTES_PER_RUN * setup.firstRuns(), "--m with --n");
        if (imse == null && setup.designs().size() == 1) {
            throw new BadInputException(
                    "one design leaves nothing to select; name more --designs, or give --target-imse");
        }
        for (String design : setup.designs()) {
            if (design.chars().anyMatch(c -> c <= ' ' || Character.isSpaceChar(c))) {
                throw new BadInputException("the design " + Names.quote(design)
                        + " has a blank in its name, which the simulator would take for its end");
            }
        }
    }

    private void report(Loop.Result result, Loop.Aim aim, LoopFolder folder) {
        FitSummary.warn(result.designs(), terminal);
        result.warnings().forEach(terminal::warn);
        if (json) {
            terminal.print(FORMAT.newDocument()
                    .put("measure", aim.byImse() ? "maxImse" : "ipfs")
                    .put("value", result.value())
                    .put("target", aim.target())
                    .put("targetMet", result.targetMet())
                    .put("runs", result.runs())
                    .put("failed", result.failed()));
        } else {
            FitSummary.print(result.designs(), terminal);
            terminal.print(
                    "%s %s after %d runs: %s",
                    aim.measure(),
                    TextTable.format(result.value()),
                    result.runs(),
                    result.targetMet()
                            ? "the target is met"
                            : aim.target() == null
                                    ? "the budget is spent"
                                    : "the target is not met; a larger --budget goes on from here");
        }
        terminal.note("wrote " + folder.runsFile() + " and " + folder.model()
                + (result.failed() == 0 ? "" : "; " + folder.failures() + " says why runs failed"));
    }
}
