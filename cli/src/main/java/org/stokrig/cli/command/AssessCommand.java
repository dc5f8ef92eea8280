package org.stokrig.cli.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.stokrig.cli.option.AnalysisOptions;
import org.stokrig.cli.option.ConstraintOptions;
import org.stokrig.cli.option.GoalOptions;
import org.stokrig.cli.option.TestPointsOption;
import org.stokrig.cli.output.SummaryOutput;
import org.stokrig.cli.output.Terminal;
import org.stokrig.cli.output.TextTable;
import org.stokrig.decision.Assessment;
import org.stokrig.decision.ConstrainedAssessment;
import org.stokrig.decision.Goal;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.internal.storage.Json;
import org.stokrig.model.LeaveOneOut;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code stokrig assess}. */
@Command(
        description = "Say how good the models are: IMSE, IPFS, where each design wins, and leave-one-out checks.",
        footer = "%nExample:%n  stokrig assess model.json --delta 0.01 --law uniform:0.5:4.5")
public final class AssessCommand implements Callable<Integer> {
    private static final FileFormat FORMAT = new FileFormat("stokrig-assessment", 1);

    private final Terminal terminal;

    @Mixin
    private GoalOptions goals;

    @Mixin
    private ConstraintOptions constraints;

    @Mixin
    private AnalysisOptions subject;

    @Mixin
    private TestPointsOption testPoints;

    @Mixin
    private SummaryOutput output;

    public AssessCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {

        SummaryOutput.Summary summary = output.open(terminal, constraints.inputsWith(subject.inputs()));
        Goal goal = goals.required(subject.ownGoal());
        AnalysisOptions.Loaded loaded = subject.load(3, terminal);
        ConstraintOptions.Loaded bounds = constraints.load(loaded.designs(), goal);
        ConstrainedAssessment result = testPoints.applyTo(loaded).assess(bounds.selector());
        result.assessment().warnings().forEach(terminal::warn);
        summary.write(toJson(result, goal), target -> print(result, bounds.words(), target));
        return 0;
    }

    private void print(ConstrainedAssessment result, String bounds, Terminal target) {
        Assessment assessment = result.assessment();
        TextTable table = new TextTable("design", "IMSE", "wins", "LOO RMSE", "LOO coverage", "LOO error ratio");
        assessment
                .designs()
                .forEach((name, design) -> table.add(
                        name,
                        withError(design.imse()),
                        percent(design.share().value()),
                        design.leaveOneOut().rmse(),
                        percent(design.leaveOneOut().coverage()),
                        design.leaveOneOut().errorRatio()));
        table.print(target);
        target.print("maximal IMSE  %s", withError(assessment.maxImse()));
        target.print("IPFS          %s", withError(assessment.ipfs()));
        if (constraints.isStated()) {
            target.print("constraints   %s", bounds);
            target.print(
                    "qualifies     %s: the share of the law where some design meets them",
                    withError(result.qualifies()));
            target.print(
                    "feasible      %s: at least this share of all selections meets them", withError(result.feasible()));
        }
        target.print("(standard errors from %d test points)", assessment.testPoints());
    }

    private static String withError(Assessment.Estimate estimate) {
        return String.format(Locale.ROOT, "%s (%.2g)", TextTable.format(estimate.value()), estimate.standardError());
    }

    private static String percent(double share) {
        return Double.isNaN(share) ? "NaN" : String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    private ObjectNode toJson(ConstrainedAssessment result, Goal goal) {
        Assessment assessment = result.assessment();
        ObjectNode json = FORMAT.newDocument();
        put(json, "maxImse", assessment.maxImse());
        put(json, "ipfs", assessment.ipfs());
        if (constraints.isStated()) {
            put(json, "qualifies", result.qualifies());
            put(json, "feasible", result.feasible());
        }
        json.put("delta", goal.delta())
                .put("maximize", goal.maximizes())
                .put("testPoints", assessment.testPoints())
                .put("extrapolated", assessment.extrapolated());
        ArrayNode designs = json.putArray("designs");
        assessment.designs().forEach((name, design) -> {
            ObjectNode entry = designs.addObject().put("name", name);
            put(entry, "imse", design.imse());
            put(entry, "share", design.share());
            LeaveOneOut check = design.leaveOneOut();
            entry.putObject("leaveOneOut")
                    .put("points", check.points())
                    .put("rmse", check.rmse())
                    .put("coverage", check.coverage())
                    .put("errorRatio", check.errorRatio())
                    .put("score", check.score());
        });
        json.set("warnings", Json.array(assessment.warnings()));
        return json;
    }

    private static void put(ObjectNode json, String field, Assessment.Estimate estimate) {
        json.put(field, estimate.value()).put(field + "StandardError", estimate.standardError());
    }
}
