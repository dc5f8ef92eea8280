package org.stokrig.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.stokrig.cli.option.BackendOptions;
import org.stokrig.cli.option.ConstraintOptions;
import org.stokrig.cli.option.GoalOptions;
import org.stokrig.cli.option.PointSource;
import org.stokrig.cli.option.TableOptions;
import org.stokrig.cli.output.DecisionWarnings;
import org.stokrig.cli.output.Outputs;
import org.stokrig.cli.output.RowOutput;
import org.stokrig.cli.output.Terminal;
import org.stokrig.decision.Decision;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.decision.Selection;
import org.stokrig.decision.Selector;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.io.table.PointColumns;
import org.stokrig.internal.storage.FileFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code stokrig select}. */
@Command(
        description = "Select the best design at each point, with a bound on the probability that it is the wrong one.",
        footer = "%nExamples:%n  stokrig select model.json points.csv --delta 0.01%n"
                + "  stokrig select cost.json points.csv --delta 0.5 --at-least fill.json=0.95")
public final class SelectCommand implements Callable<Integer> {
    private static final FileFormat FORMAT = new FileFormat("stokrig-selections", 1);

    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "MODEL", description = "A model file from fit.")
    private Path model = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "POINTS",
            description = "A table with the covariates, or - to answer each line of standard input as it arrives.")
    private Path points = Path.of("");

    @Mixin
    private GoalOptions goals;

    @Mixin
    private ConstraintOptions constraints;

    @Option(names = "--keep-going", description = "Answer a bad line with a row that says why, and go on to the next.")
    private boolean keepGoing;

    @Mixin
    private RowOutput output;

    @Mixin
    private TableOptions tables;

    @Mixin
    private BackendOptions backends;

    public SelectCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        RowOutput.Rows rows = output.open(terminal, constraints.inputsWith(model, points));
        StoredModel stored = StoredModel.read(model);
        Goal goal = goals.required(stored.purpose().goal());
        PointColumns columns = keepGoing ? stored.pointColumns().asTolerant() : stored.pointColumns();
        try (PointSource source = new PointSource(points, columns, tables, terminal)) {
            DesignSet designs = stored.on(backends.choose(source.work(stored), terminal));
            ConstraintOptions.Loaded bounds = constraints.load(designs, goal);
            DecisionWarnings warnings =
                    new DecisionWarnings(designs, bounds.responses(), Outputs.isDash(points), terminal);
            List<String> header = header(designs.covariates());
            rows.write(
                    FORMAT,
                    header,
                    sink -> source.forEachBatch(
                            designs.models().size() * (1 + bounds.responses().size()),
                            sink,
                            batch -> answer(bounds.selector(), batch, warnings, sink),
                            problem -> {
                                warnings.ofBadLine(problem);
                                List<Object> cells =
                                        new ArrayList<>(Collections.nCopies(header.size() - 1, Optional.empty()));
                                cells.add(problem);
                                sink.add(cells);
                            }));
            warnings.sumUp();
        }
        return 0;
    }

    private List<String> header(List<String> covariates) {
        List<String> header = new ArrayList<>(covariates);
        Collections.addAll(header, "design", "mean", "pfs", "runner_up", "gap", "outside");
        if (constraints.isStated()) {
            Collections.addAll(header, "feasible", "qualifies");
        }
        if (keepGoing) {
            header.add("error");
        }
        return header;
    }

    private void answer(Selector selector, double[][] batch, DecisionWarnings warnings, RowOutput.Sink sink) {
        List<Decision> decisions = batch.length == 1 ? List.of(selector.decide(batch[0])) : selector.decide(batch);
        for (int i = 0; i < batch.length; i++) {
            Decision decision = decisions.get(i);
            Selection selection = decision.selection();
            warnings.of(batch[i], decision);
            List<Object> cells = new ArrayList<>(Arrays.stream(batch[i]).boxed().toList());
            Collections.addAll(cells, selection.design(), selection.mean(), selection.pfs());
            Collections.addAll(
                    cells,
                    decision.runnerUp(),
                    decision.runnerUp().map(unused -> decision.gap()),
                    selection.extrapolated());
            if (constraints.isStated()) {
                Collections.addAll(cells, decision.feasible(), decision.qualifies());
            }
            if (keepGoing) {
                cells.add(Optional.empty());
            }
            sink.add(cells);
        }
    }
}
