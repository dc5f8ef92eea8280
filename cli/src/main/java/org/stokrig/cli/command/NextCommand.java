package org.stokrig.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.option.AnalysisOptions;
import org.stokrig.cli.option.GoalOptions;
import org.stokrig.cli.output.RequestTable;
import org.stokrig.cli.output.RowOutput;
import org.stokrig.cli.output.Terminal;
import org.stokrig.decision.Goal;
import org.stokrig.decision.RunRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code stokrig next}. */
@Command(
        description = "Write the runs to make next: those that do most for the selection of the best design.",
        footer = "%nExample:%n  stokrig next model.json --runs 200 --delta 0.01 --out next.csv")
public final class NextCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--runs", paramLabel = "N", required = true, description = "What the replications add up to.")
    private int runs;

    @Option(
            names = "--pending",
            paramLabel = "FILE",
            description = "A table of runs that are under way and not yet in the model, as start and next write it.")
    private @Nullable Path pending;

    @Mixin
    private GoalOptions goals;

    @Mixin
    private AnalysisOptions subject;

    @Mixin
    private RowOutput output;

    public NextCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {

        RowOutput.Rows rows = output.open(
                terminal,
                Stream.concat(Stream.of(subject.inputs()), Stream.ofNullable(pending))
                        .toArray(Path[]::new));
        Goal goal = goals.required(subject.ownGoal());
        AnalysisOptions.Loaded loaded = subject.load(1, terminal);
        List<RunRequest> awaited =
                pending == null ? List.of() : subject.readPending(pending, loaded.designs(), terminal);
        List<RunRequest> next = loaded.analysis().next(runs, goal, awaited);
        loaded.warnOfLostPoints("No run of it is proposed there", terminal);
        RequestTable.write(rows, loaded.designs().covariates(), loaded.law(), next);
        return 0;
    }
}
