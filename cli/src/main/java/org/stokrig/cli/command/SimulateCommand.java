package org.stokrig.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.option.OptionLimits;
import org.stokrig.cli.option.PointSource;
import org.stokrig.cli.option.TableOptions;
import org.stokrig.cli.option.ThreadsOption;
import org.stokrig.cli.output.RowOutput;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.table.PointColumns;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.internal.verification.problems.Problem;
import org.stokrig.internal.verification.problems.Sampling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code stokrig simulate}. */
@Command(
        description = "Write runs of one of the paper's problems, each of which has ten designs.",
        footer = "%nExample:%n  stokrig simulate queue --m 80 --n 10 --out runs.csv")
public final class SimulateCommand implements Callable<Integer> {
    private static final FileFormat FORMAT = new FileFormat("stokrig-runs", 1);
    private static final int DEFAULT_REPLICATIONS = 10;

    /** An array's header, and the reference to it. */
    private static final int ARRAY_BYTES = 20;

    private final Terminal terminal;

    @Parameters(paramLabel = "PROBLEM", description = "dejong1, dejong3, griewank1, griewank10 or queue.")
    private String name = "";

    @Option(names = "--m", paramLabel = "M", description = "The number of points to draw.")
    private @Nullable Integer count;

    @Option(names = "--n", paramLabel = "N", description = "The runs of each design at each point. Default: 10.")
    private int replications = DEFAULT_REPLICATIONS;

    @Option(
            names = "--sampling",
            paramLabel = "LAW",
            description = "Where the points come from: uniform (the default), truncated-normal or normal.")
    private @Nullable String sampling;

    @Option(
            names = "--at",
            paramLabel = "POINTS",
            description = "A table of points, such as suggest writes, in place of --m; - for standard input.")
    private @Nullable Path at;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Seeds the points and the runs. Default: 0. Runs to add to earlier ones need another.")
    private long seed;

    @Mixin
    private RowOutput output;

    @Mixin
    private TableOptions tables;

    @Mixin
    private ThreadsOption threads;

    public SimulateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Problem problem = Problem.named(name);
        requirePositive("--n", replications);
        RowOutput.Rows rows = output.open(terminal, Stream.ofNullable(at).toArray(Path[]::new));
        double[][] points = points(problem);
        List<String> designs = problem.designs();
        List<double[][]> runs = Parallel.map(
                threads.count(), designs.size(), i -> problem.replicate(designs.get(i), points, replications, seed));
        List<String> header = new ArrayList<>(problem.covariates());
        header.add(0, "design");
        header.add("y");
        rows.write(
                FORMAT,
                header,
                sink -> IntStream.range(0, designs.size())
                        .forEach(i -> write(designs.get(i), points, runs.get(i), sink)));
        return 0;
    }

    private double[][] points(Problem problem) {
        if (at != null && count == null && sampling == null) {
            double[][] points = PointSource.readAll(at, PointColumns.of(problem.covariates()), tables, terminal);
            requireMemory(problem, points.length, "the " + points.length + " points of --at");
            return points;
        }
        if (at != null || count == null) {
            throw new BadInputException("give either --m, with --sampling if need be, or --at");
        }
        requirePositive("--m", count);
        requireMemory(problem, count, "--m " + count);
        return problem.law(sampling == null ? Sampling.UNIFORM : Sampling.parse(sampling))
                .sample(count, seed);
    }

    private void requireMemory(Problem problem, int points, String source) {
        double perPoint = problem.designs().size() * (ARRAY_BYTES + (double) Double.BYTES * replications)
                + ARRAY_BYTES
                + Double.BYTES * problem.covariates().size();
        OptionLimits.requireMemory(perPoint * points, "--n " + replications + " with " + source);
    }

    private static void write(String design, double[][] points, double[][] runs, RowOutput.Sink sink) {
        for (int i = 0; i < points.length; i++) {
            List<Object> place = new ArrayList<>(List.of(design));
            Arrays.stream(points[i]).forEach(place::add);
            for (double run : runs[i]) {
                List<Object> cells = new ArrayList<>(place);
                cells.add(run);
                sink.add(cells);
            }
        }
    }

    private static void requirePositive(String option, int value) {
        if (value < 1) {
            throw new BadInputException(option + " must be at least 1, not " + value);
        }
    }
}
