package org.stokrig.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.option.BackendOptions;
import org.stokrig.cli.output.Outputs;
import org.stokrig.cli.output.Terminal;
import org.stokrig.cli.output.TextTable;
import org.stokrig.internal.benchmarks.Work;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.results.LoopResults;
import org.stokrig.internal.results.Protocol;
import org.stokrig.internal.results.RowSettings;
import org.stokrig.internal.results.StudyResults;
import org.stokrig.internal.results.StudyResults.Agreement;
import org.stokrig.internal.results.StudyResults.RowResult;
import org.stokrig.internal.verification.loop.LoopStudy;
import org.stokrig.internal.verification.problems.Sampling;
import org.stokrig.internal.verification.studies.CellRunner;
import org.stokrig.internal.verification.studies.Request;
import org.stokrig.internal.verification.studies.Study;
import org.stokrig.linalg.Backend;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stokrig study}. */
@Command(
        description = "Run experiments of the paper, and write study.csv. Run it again to go on after a stop.",
        footer = "%nExamples:%n  stokrig study dejong1 --quick --out first-look"
                + "%n  stokrig study queue --sampling uniform --sizes 80 --n 10 --out queue"
                + "%n  stokrig study queue --sampling uniform --sizes 80 --n 10 --noise smooth --out queue --add")
public final class StudyCommand implements Callable<Integer> {

    private static final List<String> PAPER_OPTIONS = List.of(
            "--kernels", "--sampling", "--sizes", "--n", "--test-points", "--noise", "--protocol", "--add", "--spark");

    private final Terminal terminal;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "NAME",
            arity = "1..*",
            description = "dejong1, dejong3, griewank1, griewank10, queue, adaptive (or one case, adaptive-i to"
                    + " adaptive-viii), planning, planning-pilots, or paper for all of these. Or loop, alone: the runs of"
                    + " next against random runs.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--kernels",
            paramLabel = "KERNEL",
            split = ",",
            description = "Default: sqexp, matern52, matern32 and exp.")
    private List<String> kernels = new ArrayList<>();

    @Option(
            names = "--sampling",
            paramLabel = "LAW",
            split = ",",
            description = "uniform, truncated-normal or normal. Default: all that the paper uses.")
    private List<String> samplings = new ArrayList<>();

    @Option(names = "--sizes", paramLabel = "M", split = ",", description = "Numbers of points. Default: the paper's.")
    private List<Integer> sizes = new ArrayList<>();

    @Option(names = "--n", paramLabel = "N", split = ",", description = "Runs at each point. Default: the paper's.")
    private List<Integer> replications = new ArrayList<>();

    @Option(
            names = "--macros",
            paramLabel = "N",
            description = "Macro replications. Default: 100; 40 for planning, 20 for planning-pilots, and 30 for loop.")
    private @Nullable Integer macros;

    @Option(names = "--test-points", paramLabel = "N", description = "Points to average over. Default: the paper's.")
    private @Nullable Integer testPoints;

    @Option(
            names = "--noise",
            paramLabel = "MODEL",
            description = "paper (the default), or one that fit takes, such as its own default, smooth.")
    private String noise = "paper";

    @Option(
            names = "--protocol",
            paramLabel = "NAME",
            description = "authors, to fit and search as the authors' scripts do, or best, to do both thoroughly."
                    + " Default: the folder's, or authors in a new one.")
    private @Nullable String protocol;

    @Option(names = "--quick", description = "A first look: the smallest sizes, 2 macro replications, 500 test points.")
    private boolean quick;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds every cell. Default: 0.")
    private long seed;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for results. Default: stokrig-results.")
    private Path out = Path.of(BackendOptions.RESULTS_FOLDER);

    @Option(names = "--add", description = "Add to a folder that holds results of other settings and the same seed.")
    private boolean add;

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Compute on Apache Spark: local[N], spark://HOST:PORT, or submitted for spark-submit's own.")
    private @Nullable String master;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Mixin
    private BackendOptions backends;

    public StudyCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (names.contains(LoopStudy.NAME)) {
            return studyLoop();
        }
        Outputs.requireFolder(
                out,
                "study.csv",
                "study.json",
                "slopes.csv",
                "adaptive.csv",
                "planning.csv",
                "pilots.csv",
                "comparison.csv",
                "cells/settings.json");
        Request request = new Request(
                names,
                kernels,
                samplings.stream().map(Sampling::parse).toList(),
                sizes,
                replications,
                macros,
                testPoints,
                noise,
                seed,
                protocol == null ? null : Protocol.parse(protocol),
                quick);
        StudyResults result;
        try (CellRunner runner = runner(request)) {
            Outputs.makeFolder(out);
            result = Study.run(request, out, add ? Study.Folder.SHARED : Study.Folder.OWN, runner, terminal::note);
        }
        terminal.note("protocol: " + Protocol.of(result.run().protocol()));
        if (json) {
            terminal.print(result.toJson());
        } else {
            printRows(result.rows());
            if (!result.comparison().isEmpty()) {
                terminal.print("");
                printComparison(result.comparison());
                terminal.print("");
                terminal.print("agrees with " + result.agreement());
            }
        }
        terminal.note("wrote " + out.resolve(StudyResults.ROWS));
        ReportCommand.reportOn(out, terminal);
        return 0;
    }

    private int studyLoop() {
        if (names.size() > 1
                || PAPER_OPTIONS.stream().anyMatch(spec.commandLine().getParseResult()::hasMatchedOption)) {
            throw new BadInputException(
                    "the study loop runs alone, and takes none of " + String.join(", ", PAPER_OPTIONS));
        }
        LoopStudy study = new LoopStudy(
                Objects.requireNonNullElse(macros, quick ? 2 : LoopStudy.USUAL_REPEATS),
                quick ? LoopStudy.QUICK_STAGES : LoopStudy.USUAL_STAGES,
                seed);
        Outputs.requireFolder(out, LoopResults.FILE_NAME);
        Backend backend = backends.choose(Work.LONG, terminal);
        Outputs.makeFolder(out);
        LoopResults results = study.run(Invocation.commandLine(spec), backend, terminal::note);
        LoopResults.FORMAT.write(results, out.resolve(LoopResults.FILE_NAME));
        if (json) {
            terminal.print(LoopResults.FORMAT.toJson(results));
        } else {
            TextTable table = new TextTable("problem", "runs", "right", "right at random", "regret over random's");
            results.problems()
                    .forEach(problem -> table.add(
                            problem.name(),
                            problem.last().runs(),
                            problem.last().next().right().value(),
                            problem.last().random().right().value(),
                            problem.regretRatio().value()));
            table.print(terminal);
        }
        terminal.note("wrote " + out.resolve(LoopResults.FILE_NAME));
        ReportCommand.reportOn(out, terminal);
        return 0;
    }

    private CellRunner runner(Request request) {
        Backend backend = backends.choose(Work.LONG, terminal);
        if (master == null) {
            return CellRunner.local(backend.withThreads(request.cellsThatFit(backend)));
        }
        return ServiceLoader.load(CellRunner.Cluster.class)
                .findFirst()
                .orElseThrow(() ->
                        new BadInputException("this build has no Spark; use ./stokrig in a checkout, or spark-submit"))
                .runner(master, backend.name(), terminal::note);
    }

    private void printRows(List<RowResult> rows) {
        TextTable table = new TextTable(
                "problem",
                "procedure",
                "noise",
                "sampling",
                "n",
                "kernel",
                "m",
                "macros",
                "failed",
                "max_imse",
                "ipfs");
        for (RowResult line : rows) {
            RowSettings row = line.settings();
            table.add(
                    row.problem(),
                    row.procedure(),
                    row.noise(),
                    row.sampling(),
                    row.n(),
                    row.kernel(),
                    row.m(),
                    line.macros(),
                    line.failed(),
                    line.maxImse().mean(),
                    line.ipfs().mean());
        }
        table.print(terminal);
    }

    private void printComparison(List<Agreement> lines) {
        TextTable table = new TextTable(
                "problem",
                "procedure",
                "sampling",
                "n",
                "kernel",
                "m",
                "measure",
                "macros",
                "published",
                "ours",
                "agrees");
        for (Agreement line : lines) {
            table.add(
                    line.problem(),
                    line.procedure().orElse(""),
                    line.sampling(),
                    line.n(),
                    line.kernel(),
                    line.m(),
                    line.measure(),
                    line.macros(),
                    line.published(),
                    line.ours().mean(),
                    line.agrees());
        }
        table.print(terminal);
    }
}
