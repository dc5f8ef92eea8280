package org.stokrig.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.stokrig.cli.option.BackendOptions;
import org.stokrig.cli.option.PointSource;
import org.stokrig.cli.option.TableOptions;
import org.stokrig.cli.output.RowOutput;
import org.stokrig.cli.output.Terminal;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.model.Interval;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code stokrig predict}. */
@Command(
        description =
                "Predict each design's mean response, with its MSE, a confidence interval and the variance of one run.",
        footer = "%nExample:%n  stokrig predict model.json points.csv --out predictions.csv")
public final class PredictCommand implements Callable<Integer> {
    private static final FileFormat FORMAT = new FileFormat("stokrig-predictions", 1);

    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "MODEL", description = "A model file from fit.")
    private Path model = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "POINTS",
            description = "A table with the covariates, or - to answer each line of standard input as it arrives.")
    private Path points = Path.of("");

    @Option(
            names = "--level",
            paramLabel = "P",
            description = "The probability that lower to upper holds the true mean. Default: 0.95.")
    private double level = FittedModel.USUAL_LEVEL;

    @Mixin
    private RowOutput output;

    @Mixin
    private TableOptions tables;

    @Mixin
    private BackendOptions backends;

    public PredictCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        FittedModel.quantile(level);
        RowOutput.Rows rows = output.open(terminal, model, points);
        StoredModel stored = StoredModel.read(model);
        List<String> covariates = stored.columns().covariates();
        List<String> header = Stream.concat(
                        covariates.stream(),
                        Stream.of("design", "mean", "mse", "noise_variance", "total_mse", "lower", "upper"))
                .toList();
        try (PointSource source = new PointSource(points, stored.pointColumns(), tables, terminal)) {
            DesignSet designs = stored.on(backends.choose(source.work(stored), terminal));
            rows.write(
                    FORMAT,
                    header,
                    sink -> source.forEachBatch(designs.models().size(), sink, batch -> answer(designs, batch, sink)));
        }
        return 0;
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Answers(String design, List<Interval> predictions, double[] noiseVariances) {}

    private void answer(DesignSet designs, double[][] batch, RowOutput.Sink sink) {
        List<Answers> all = new ArrayList<>();
        designs.models()
                .forEach((name, model) -> all.add(new Answers(
                        name,
                        model.intervals(batch, level),
                        FittedModel.of(model).noiseVariances(batch))));
        for (int i = 0; i < batch.length; i++) {
            for (Answers answers : all) {
                Interval prediction = answers.predictions().get(i);
                List<Object> cells =
                        new ArrayList<>(Arrays.stream(batch[i]).boxed().toList());
                Collections.addAll(
                        cells,
                        answers.design(),
                        prediction.mean(),
                        prediction.mse(),
                        answers.noiseVariances()[i],
                        prediction.totalMse(),
                        prediction.lower(),
                        prediction.upper());
                sink.add(cells);
            }
        }
    }
}
