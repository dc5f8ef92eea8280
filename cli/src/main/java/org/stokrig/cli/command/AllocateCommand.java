package org.stokrig.cli.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.option.AnalysisOptions;
import org.stokrig.cli.option.GoalOptions;
import org.stokrig.cli.option.TestPointsOption;
import org.stokrig.cli.output.SummaryOutput;
import org.stokrig.cli.output.Terminal;
import org.stokrig.cli.output.TextTable;
import org.stokrig.decision.Allocation;
import org.stokrig.decision.Analysis;
import org.stokrig.decision.Goal;
import org.stokrig.decision.Plan;
import org.stokrig.decision.Target;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.model.Observations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code stokrig allocate}. */
@Command(
        description = "Divide a budget of runs among the designs, as replications at each of the model's points.",
        footer = "%nExample:%n  stokrig allocate model.json --budget 16000 --objective ipfs --delta 0.01")
public final class AllocateCommand implements Callable<Integer> {
    private static final FileFormat FORMAT = new FileFormat("stokrig-allocation", 1);

    private final Terminal terminal;

    @Option(
            names = "--budget",
            paramLabel = "N",
            required = true,
            description = "The runs of all designs at all points, including those already made.")
    private long budget;

    @Option(
            names = "--objective",
            paramLabel = "NAME",
            description = "What to minimise: imse (the default: the maximal IMSE), ipfs, for --delta (default: 0), or"
                    + " bound (the paper's bound on both).")
    private Objective objective = Objective.IMSE;

    @Mixin
    private GoalOptions goals;

    @Mixin
    private AnalysisOptions subject;

    @Mixin
    private TestPointsOption testPoints;

    @Mixin
    private SummaryOutput output;

    private enum Objective {
        IMSE,
        IPFS,
        BOUND
    }

    public AllocateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {

        SummaryOutput.Summary summary = output.open(terminal, subject.inputs());
        Goal goal = goals.orStrictest(subject.ownGoal());
        AnalysisOptions.Loaded loaded = subject.load(20, terminal);
        Analysis analysis = testPoints.applyTo(loaded);
        Allocation allocation =
                switch (objective) {
                    case IMSE -> analysis.allocateForImse(budget);
                    case BOUND -> analysis.allocateByBound(budget);
                    case IPFS -> {
                        goals.warnIfMissing(goal, terminal);
                        yield analysis.allocateForIpfs(budget, goal);
                    }
                };
        ObjectNode json = FORMAT.newDocument()
                .put("objective", Fields.nameOf(objective))
                .put("budget", budget)
                .put("runs", allocation.runs())
                .put("measure", objective == Objective.IPFS ? "ipfs" : "maxImse")
                .put("value", allocation.value())
                .put("equalSplitValue", allocation.equalSplitValue());
        ArrayNode designs = json.putArray("designs");
        TextTable table = new TextTable("design", "replications", "points", "runs", "runs so far");
        allocation.replications().forEach((name, replications) -> {
            Observations made =
                    Objects.requireNonNull(loaded.designs().models().get(name)).observations();
            long runs = IntStream.range(0, made.size())
                    .mapToLong(point -> Math.max(replications, made.count(point)))
                    .sum();
            designs.addObject()
                    .put("name", name)
                    .put("replications", replications)
                    .put("points", made.size())
                    .put("runs", runs)
                    .put("runsSoFar", made.runs());
            table.add(name, replications, made.size(), runs, made.runs());
        });
        long made = loaded.designs().models().values().stream()
                .mapToLong(model -> model.observations().runs())
                .sum();
        if (made >= budget) {
            terminal.warn("the model already has " + made + " runs, so a budget of " + budget + " leaves none to make;"
                    + " --budget includes the runs already made");
        }
        Long byNewPoints = runsByNewPoints(analysis, allocation, goal, made);
        json.put("runsByNewPoints", byNewPoints);
        summary.write(json, out -> {
            print(table, allocation, out);
            if (byNewPoints != null) {
                out.print(
                        "new points would serve better: about %d more runs there do as much as these %d repeats;"
                                + " next and suggest choose them",
                        byNewPoints - made, allocation.runs() - made);
            }
        });
        return 0;
    }

    /** The runs in all with which new points of the law reach the allocation's value, if that is surely fewer. */
    private @Nullable Long runsByNewPoints(Analysis analysis, Allocation allocation, Goal goal, long made) {
        double value = allocation.value();
        if (allocation.runs() == made || !(value > 0) || (objective == Objective.IPFS && value >= 1)) {
            return null;
        }
        Plan plan = analysis.plan(
                objective == Objective.IPFS ? Target.ipfs(value, goal) : Target.maxImse(value), Plan.Method.SPECTRAL);
        double runsPerPoint = (double) made / plan.presentPoints();
        return runsPerPoint * (double) plan.upper() < (double) allocation.runs()
                ? Math.max(made, Math.round(runsPerPoint * (double) plan.points()))
                : null;
    }

    private void print(TextTable table, Allocation allocation, Terminal out) {
        table.print(out);
        out.print(
                "%d of %d runs: %s %s, against %s for the equal split",
                allocation.runs(),
                budget,
                objective == Objective.IPFS ? "IPFS" : "maximal IMSE",
                TextTable.format(allocation.value()),
                TextTable.format(allocation.equalSplitValue()));
    }
}
