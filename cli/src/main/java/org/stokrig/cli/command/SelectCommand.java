package org.stokrig.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.stokrig.cli.option.BackendOptions;
import org.stokrig.cli.option.GoalOptions;
import org.stokrig.cli.option.PointSource;
import org.stokrig.cli.option.TableOptions;
import org.stokrig.cli.output.Outputs;
import org.stokrig.cli.output.RowOutput;
import org.stokrig.cli.output.Terminal;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.decision.Selection;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.storage.FileFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code stokrig select}. */
@Command(
        description = "Select the best design at each point, with a bound on the probability that it is the wrong one.",
        footer = "%nExample:%n  stokrig select model.json points.csv --delta 0.01")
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
    private RowOutput output;

    @Mixin
    private TableOptions tables;

    @Mixin
    private BackendOptions backends;

    private final Set<String> warnedOf = new HashSet<>();
    private long answered;
    private long outside;

    public SelectCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Goal goal = goals.required();
        RowOutput.Rows rows = output.open(terminal, model, points);
        StoredModel stored = StoredModel.read(model);
        List<String> header = new ArrayList<>(stored.columns().covariates());
        try (PointSource source = new PointSource(points, stored.pointColumns(), tables, terminal)) {
            DesignSet designs = stored.on(backends.choose(source.equivalentPoints(stored.mostPoints()), terminal));
            Collections.addAll(header, "design", "mean", "pfs");
            rows.write(
                    FORMAT,
                    header,
                    sink -> source.forEachBatch(
                            designs.models().size(), sink, batch -> answer(designs, goal, batch, sink)));
        }
        if (outside > 1 && !isInteractive()) {
            terminal.warn("in all, " + outside + " of the " + answered + " points lie outside the range of the data");
        }
        return 0;
    }

    private void answer(DesignSet designs, Goal goal, double[][] batch, RowOutput.Sink sink) {
        List<Selection> selections =
                batch.length == 1 ? List.of(designs.select(batch[0], goal)) : designs.select(batch, goal);
        for (int i = 0; i < batch.length; i++) {
            Selection selection = selections.get(i);
            answered++;
            outside += selection.extrapolated() ? 1 : 0;
            // Standard input may never end, so there each warning comes at once.
            if (selection.extrapolated() && (outside == 1 || isInteractive())) {
                terminal.warn("point " + answered + ", " + Arrays.toString(batch[i]) + ", lies outside the range of the"
                        + " data, so its selection is an extrapolation");
            }
            warnOfLostPoints(designs, batch[i]);
            List<Object> cells = new ArrayList<>(Arrays.stream(batch[i]).boxed().toList());
            Collections.addAll(cells, selection.design(), selection.mean(), selection.pfs());
            sink.add(cells);
        }
    }

    /** In a table, once for each design. */
    private void warnOfLostPoints(DesignSet designs, double[] x) {
        designs.models().forEach((name, fitted) -> {
            if (isInteractive() || !warnedOf.contains(name)) {
                FittedModel.of(fitted).lostPointNear(x).ifPresent(place -> {
                    warnedOf.add(name);
                    terminal.warn("point " + answered + ", " + Arrays.toString(x) + ", is next to " + place
                            + ", where every run of design '" + name
                            + "' failed, so its prediction and the pfs are guesses");
                });
            }
        });
    }

    private boolean isInteractive() {
        return Outputs.isDash(points);
    }
}
