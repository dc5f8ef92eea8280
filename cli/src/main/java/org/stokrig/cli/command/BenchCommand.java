package org.stokrig.cli.command;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.cli.option.ColumnOptions;
import org.stokrig.cli.option.ModelOptions;
import org.stokrig.cli.option.SuiteOptions;
import org.stokrig.cli.option.TableOptions;
import org.stokrig.cli.output.ExitCode;
import org.stokrig.cli.output.Outputs;
import org.stokrig.cli.output.SolverTimes;
import org.stokrig.cli.output.Terminal;
import org.stokrig.cli.output.TextTable;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.benchmarks.Baseline;
import org.stokrig.internal.benchmarks.Build;
import org.stokrig.internal.benchmarks.Operation;
import org.stokrig.internal.benchmarks.OtherBuild;
import org.stokrig.internal.benchmarks.Plan;
import org.stokrig.internal.benchmarks.Profile;
import org.stokrig.internal.benchmarks.Profilers;
import org.stokrig.internal.benchmarks.Session;
import org.stokrig.internal.benchmarks.SolverSuite;
import org.stokrig.internal.benchmarks.Subject;
import org.stokrig.internal.benchmarks.Suite;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.fitting.Fitter;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.io.table.RunTable;
import org.stokrig.internal.reports.BenchSections;
import org.stokrig.internal.reports.Section;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.JmhFile;
import org.stokrig.internal.results.JunitFile;
import org.stokrig.internal.results.SolverResults;
import org.stokrig.internal.solver.choice.Solvers;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code stokrig bench}. */
@Command(
        description = {
            "Time the backends on this machine, and say which to use.",
            "Takes under 5 minutes, or 90 seconds with --quick. With --data, the options of fit apply."
        },
        footer = "%nExamples:%n  stokrig bench --quick%n  stokrig bench --data runs.csv --response cost")
public final class BenchCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Spec
    private CommandSpec spec;

    @Mixin
    private SuiteOptions options;

    @Option(names = "--sizes", paramLabel = "M", split = ",", description = "The numbers of points to time.")
    private List<Integer> sizes = new ArrayList<>();

    @Option(
            names = "--only",
            paramLabel = "METHOD",
            split = ",",
            description = "Any of default, cold, flagless, cholesky, fit, estimate and predict.")
    private List<Operation> only = new ArrayList<>();

    @Option(
            names = "--baseline",
            paramLabel = "DIR",
            description = "Exit 1 on a slowdown against the results in this folder.")
    private @Nullable Path baseline;

    @Option(
            names = "--against",
            paramLabel = "DIR|COMMIT",
            description = "Run this build and another in turns, and exit 1 on a slowdown.")
    private @Nullable String against;

    @Option(names = "--forks", paramLabel = "N", description = "The JVMs for each time. Default: as many as it needs.")
    private @Nullable Integer forks;

    @Option(
            names = "--prof",
            paramLabel = "NAME",
            description = "A JMH profiler, such as gc or stack. May be repeated.")
    private List<String> profilers = new ArrayList<>();

    @Option(names = "--threshold", paramLabel = "PERCENT", description = "The slowdown to catch. Default: 15.")
    private double threshold = 15;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "--full finds the largest m that fits in this time. Default: 60.")
    private double timeLimit = 60;

    @Option(
            names = "--solvers",
            description = "Time the fast solvers against dense, and not the backends. A plain --full run does both.")
    private boolean solvers;

    @Option(names = "--data", paramLabel = "FILE", description = "Time the fit to this table of runs.")
    private @Nullable Path data;

    @Mixin
    private ColumnOptions columns;

    @Mixin
    private TableOptions tables;

    @Mixin
    private ModelOptions model;

    public BenchCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Outputs.requireFolder(
                options.out(),
                BackendResults.FILE_NAME,
                Profile.KEPT,
                JunitFile.FILE_NAME,
                SolverResults.FILE_NAME,
                JmhFile.WARM,
                JmhFile.COLD,
                JmhFile.AGAINST,
                JmhFile.SOLVERS,
                JmhFile.LOG);
        Session session = Session.open();
        try (session) {
            return solvers ? timeSolversAlone() : timeBackends();
        }
    }

    private int timeBackends() {
        Suite.Request request = request();
        Baseline earlier = baseline == null ? null : readBaseline(baseline, request.subject());
        Build other = against == null ? null : OtherBuild.find(against, terminal::note);
        Outputs.makeFolder(options.out());
        Suite suite = new Suite(request, terminal::note);
        BackendResults results = other == null ? suite.run(earlier) : suite.runAgainst(other);
        SolverResults solverTimes =
                options.depth() == Depth.FULL && request.plan().whole() ? timeSolvers() : null;
        results.failedCells().forEach(failed -> terminal.note("stokrig: " + failed.reason()));
        results.baseline()
                .flatMap(BackendResults.BaselineComparison::lostBackends)
                .orElse(List.of())
                .forEach(name -> terminal.warn(name + " is in " + Objects.requireNonNullElse(against, "the baseline")
                        + ", but no longer loads"));
        terminal.note(
                "wrote " + options.out().resolve(BackendResults.FILE_NAME) + ", with jmh.json and junit.xml beside it");
        ReportCommand.reportOn(options.out(), terminal);
        if (options.json()) {
            terminal.print(BackendResults.FORMAT.toJson(results));
        } else {
            BenchSections.details(results).forEach(this::print);
            if (solverTimes != null) {
                SolverTimes.print(solverTimes, terminal);
            }
            print(BenchSections.answer(results));
        }
        if (results.failedCells().stream().anyMatch(BackendResults.FailedCell::crashed)) {
            return ExitCode.BUG;
        }
        return results.failed() ? ExitCode.FAILED : results.failedCells().isEmpty() ? 0 : ExitCode.REFUSED;
    }

    private int timeSolversAlone() {
        if (data != null || baseline != null || against != null || !only.isEmpty()) {
            throw new BadInputException(
                    "--solvers times problems of its own, so it takes no --data, --only, --baseline or --against");
        }
        requireNoFitOptions();
        SolverResults results = timeSolvers();
        if (options.json()) {
            terminal.print(SolverResults.FORMAT.toJson(results));
        } else {
            SolverTimes.print(results, terminal);
        }
        terminal.out().flush();
        terminal.note("wrote " + options.out().resolve(SolverResults.FILE_NAME));
        ReportCommand.reportOn(options.out(), terminal);
        return 0;
    }

    /** On the built-in choice for large fits, or else on the first of the backends that were asked for. */
    private SolverResults timeSolvers() {
        List<String> names = options.backends();
        Backend preferred = Backends.forSize(Integer.MAX_VALUE);
        Backend backend = names.contains(preferred.name()) ? preferred : Backends.named(names.get(0));
        SolverSuite suite =
                new SolverSuite(options.depth(), sizes, backend.withThreads(options.threads()), terminal::note);
        Outputs.makeFolder(options.out());
        return suite.run(Invocation.commandLine(spec), forks(), Profilers.of(profilers), options.out());
    }

    private Suite.Request request() {
        Depth depth = options.depth();
        List<String> backends = options.backends();
        if (!(timeLimit > 0)) {
            throw new BadInputException("--time-limit must be a positive number of seconds, not " + timeLimit);
        }
        if (!(threshold > 0) || Double.isInfinite(threshold)) {
            throw new BadInputException("--threshold must be a positive percentage");
        }
        if (baseline != null && against != null) {
            throw new BadInputException("choose one of --baseline and --against");
        }
        Profilers checked = Profilers.of(profilers);
        StoredModel fitted = data == null ? null : fit(data);
        if (fitted == null) {
            requireNoFitOptions();
        }
        List<Integer> chosen = sizes.isEmpty() && fitted != null ? List.of(fitted.mostPoints()) : sizes;
        return new Suite.Request(
                Invocation.commandLine(spec),
                against == null
                        ? Plan.of(depth, only, chosen, options.threads(), forks())
                        : Plan.ofGate(depth, only, chosen, options.threads(), forks()),
                backends,
                fitted == null
                        ? Subject.SYNTHETIC
                        : new Subject(fitted, model.settings().solver()),
                checked,
                Duration.ofMillis((long) (1000 * timeLimit)),
                threshold / 100,
                options.out());
    }

    private OptionalInt forks() {
        if (forks != null && forks < 1) {
            throw new BadInputException("--forks must be at least 1, not " + forks);
        }
        return forks == null ? OptionalInt.empty() : OptionalInt.of(forks);
    }

    private StoredModel fit(Path file) {
        Settings asked = model.settings();
        if (!Set.of(Solvers.AUTO, Solver.DENSE.toString()).contains(asked.solver())) {
            throw new BadInputException("the backends are timed on the dense solver, not on " + asked.solver());
        }
        Settings settings = asked.withSolver(Solver.DENSE);
        RunTable table = columns.read(List.of(file), List.of(), List.of(), tables, terminal);
        Backend backend = Backends.forSize(table.mostPoints()).withThreads(options.threads());
        return StoredModel.of(DesignSet.of(Fitter.fitAll(settings, table.designs(), backend)), table.columns());
    }

    private void requireNoFitOptions() {
        Stream.of("columns", "tables", "model")
                .flatMap(mixin -> Objects.requireNonNull(spec.mixins().get(mixin)).options().stream())
                .filter(option -> !option.longestName().equals("--seed"))
                .filter(option -> spec.commandLine().getParseResult().hasMatchedOption(option.longestName()))
                .forEach(option -> {
                    throw new BadInputException(option.longestName() + " applies only with --data");
                });
    }

    private Baseline readBaseline(Path folder, Subject subject) {
        Baseline earlier = Baseline.read(folder, subject.workload());
        Outputs.requireOtherThan(
                options.out().resolve(BackendResults.FILE_NAME), folder.resolve(BackendResults.FILE_NAME));
        return earlier;
    }

    private void print(Section section) {
        terminal.print("");
        terminal.print("%s", section.title());
        section.lines().forEach(line -> terminal.print("%s", line));
        if (!section.header().isEmpty()) {
            TextTable table = new TextTable(section.header().toArray(String[]::new));
            section.rows().forEach(row -> table.add(row.toArray()));
            table.print(terminal);
        }
    }
}
