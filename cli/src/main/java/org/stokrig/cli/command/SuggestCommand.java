package org.stokrig.cli.command;

import java.util.Arrays;
import java.util.concurrent.Callable;
import org.stokrig.cli.option.AnalysisOptions;
import org.stokrig.cli.output.PointCells;
import org.stokrig.cli.output.RowOutput;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.storage.FileFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code stokrig suggest}. */
@Command(
        description = "Suggest the points to simulate next: those where the models are least sure.",
        footer = "%nExample:%n  stokrig suggest model.json --points 10 --out next.csv")
public final class SuggestCommand implements Callable<Integer> {
    private static final FileFormat FORMAT = new FileFormat("stokrig-points", 1);

    private final Terminal terminal;

    @Option(names = "--points", paramLabel = "N", description = "The number of points. Default: 1.")
    private int count = 1;

    @Mixin
    private AnalysisOptions subject;

    @Mixin
    private RowOutput output;

    public SuggestCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        RowOutput.Rows rows = output.open(terminal, subject.inputs());
        AnalysisOptions.Loaded loaded = subject.load(3, terminal);
        double[][] points = loaded.analysis().suggest(count);
        loaded.warnOfLostPoints("No point is suggested there", terminal);
        rows.write(
                FORMAT,
                loaded.designs().covariates(),
                sink -> Arrays.stream(points)
                        .map(new PointCells(loaded.law())::of)
                        .forEach(sink::add));
        return 0;
    }
}
