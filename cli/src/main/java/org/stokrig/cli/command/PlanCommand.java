package org.stokrig.cli.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.option.AnalysisOptions;
import org.stokrig.cli.option.GoalOptions;
import org.stokrig.cli.option.TestPointsOption;
import org.stokrig.cli.output.SummaryOutput;
import org.stokrig.cli.output.Terminal;
import org.stokrig.cli.output.TextTable;
import org.stokrig.decision.Analysis;
import org.stokrig.decision.Goal;
import org.stokrig.decision.Plan;
import org.stokrig.decision.Target;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.FileFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code stokrig plan}. */
@Command(
        description = "Estimate the number of points m that reaches a target maximal IMSE or IPFS.",
        footer = "%nExample:%n  stokrig plan model.json --target-ipfs 0.02 --delta 0.01")
public final class PlanCommand implements Callable<Integer> {
    private static final FileFormat FORMAT = new FileFormat("stokrig-plan", 1);

    private final Terminal terminal;

    @Option(names = "--target-imse", paramLabel = "C", description = "The maximal IMSE to reach.")
    private @Nullable Double imse;

    @Option(names = "--target-ipfs", paramLabel = "P", description = "The IPFS to reach, for --delta (default: 0).")
    private @Nullable Double ipfs;

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description =
                    "spectral (the default) uses the kernel's spectrum, and fits nothing; subsample (the default with"
                            + " --subsamples) fits subsamples and extrapolates.")
    private Plan.@Nullable Method asked;

    @Option(names = "--subsamples", paramLabel = "N", description = "The subsamples of each size. Default: 10.")
    private @Nullable Integer subsamples;

    @Mixin
    private GoalOptions goals;

    @Mixin
    private AnalysisOptions subject;

    @Mixin
    private TestPointsOption testPoints;

    @Mixin
    private SummaryOutput output;

    public PlanCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {

        Plan.Method method = method();
        SummaryOutput.Summary summary = output.open(terminal, subject.inputs());
        Target target = target();
        AnalysisOptions.Loaded loaded = subject.load(method == Plan.Method.SUBSAMPLE ? 10 : 3, terminal);
        Analysis analysis = testPoints.applyTo(loaded);
        Plan plan = (subsamples == null ? analysis : analysis.subsamples(subsamples)).plan(target, method);
        if (loaded.designs().models().values().stream()
                .anyMatch(model -> model.observations().size() != plan.presentPoints())) {
            terminal.warn("the designs differ in their number of points; m is for the one with most, and the others"
                    + " must grow in proportion");
        }
        if (plan.status() == Plan.Status.TOO_FAR) {
            terminal.warn("the target lies too far out to extrapolate; simulate up to " + 10L * plan.presentPoints()
                    + " points, and plan again");
        }
        summary.write(toJson(plan, target), out -> print(plan, target, out));
        return 0;
    }

    private Plan.Method method() {
        return asked != null ? asked : subsamples != null ? Plan.Method.SUBSAMPLE : Plan.Method.SPECTRAL;
    }

    private Target target() {
        Goal goal = goals.orStrictest(subject.ownGoal());
        if (imse != null && ipfs == null) {
            return Target.maxImse(imse);
        }
        if (ipfs != null && imse == null) {
            goals.warnIfMissing(goal, terminal);
            return Target.ipfs(ipfs, goal);
        }
        throw new BadInputException("give exactly one of --target-imse and --target-ipfs");
    }

    private void print(Plan plan, Target target, Terminal out) {
        out.print(
                "%s: %s at %d points; the target is %s",
                imse != null ? "maximal IMSE" : "IPFS",
                TextTable.format(plan.presentValue()),
                plan.presentPoints(),
                TextTable.format(target.value()));
        if (plan.status() == Plan.Status.MET) {
            out.print("m = %d: the target is already met", plan.points());
        } else if (plan.points() == Plan.NEVER) {
            out.print("no m is in sight: the target lies too far out to extrapolate");
        } else {
            out.print(
                    "m = %d (interval %d to %s; slope %.2f): %s",
                    plan.points(),
                    plan.lower(),
                    plan.upper() == Plan.NEVER ? "no limit" : Long.toString(plan.upper()),
                    plan.slope(),
                    plan.status() == Plan.Status.TOO_FAR
                            ? "a guess, too far out to extrapolate"
                            : "simulate " + (plan.points() - plan.presentPoints()) + " more");
        }
    }

    private ObjectNode toJson(Plan plan, Target target) {
        ObjectNode json = FORMAT.newDocument().put("m", finite(plan.points()));
        json.putArray("interval").add(finite(plan.lower())).add(finite(plan.upper()));
        return json.put("status", Fields.nameOf(plan.status()).replace('_', '-'))
                .put("method", Fields.nameOf(method()))
                .put("measure", imse != null ? "maxImse" : "ipfs")
                .put("target", target.value())
                .put("presentPoints", plan.presentPoints())
                .put("presentValue", plan.presentValue())
                .put("slope", plan.slope());
    }

    private static @Nullable Long finite(long points) {
        return points == Plan.NEVER ? null : points;
    }
}
