package org.stokrig.internal.benchmarks;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.stokrig.internal.backends.simd.FmaPeak;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Solver;

/**
 * Starts JMH, one fork at a time.
 *
 * @param properties options that tell a fork of the user's own fit
 * @param log takes what JMH printed for each fork
 */
record Forks(Depth depth, Build build, List<String> properties, Profilers profilers, Consumer<String> log) {
    private static final String CLASS_PATH = "java.class.path";

    /** What the command's manifest allows, which does not reach a fork. */
    private static final String LOADS_VECTOR_MODULE = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED";

    /**
     * A build without a default fit among its benchmarks warms up until its compiler is quiet, which takes this long.
     */
    private static final int LONG_WARMUP_MILLIS = 1500;

    /** For this build, on problems of the benchmarks' own. */
    Forks(Depth depth, Profilers profilers) {
        this(depth, Build.own(), List.of(), profilers, text -> {});
    }

    Forks on(Build other) {
        return new Forks(depth, other, properties, profilers, log);
    }

    /** A cold fork loads the Vector API when it needs it, as the command does, and a flagless one cannot. */
    List<String> jvmOptions(Operation operation) {
        List<String> options = new ArrayList<>(operation == Operation.COLD ? build.flags() : build.warmFlags());
        switch (operation) {
            case COLD -> options.add(LOADS_VECTOR_MODULE);
            case FLAGLESS -> options.removeIf(Set.of(Build.VECTOR_MODULE, LOADS_VECTOR_MODULE)::contains);
            default -> options.add(Build.VECTOR_MODULE);
        }
        Collections.addAll(options, "--enable-native-access=ALL-UNNAMED", Parent.option());
        options.addAll(properties);
        return options;
    }

    /** Times a cell, to be compared with {@code rival}, which may be this fork's own build. */
    RunResult time(Cell cell, Build rival) {
        Operation operation = cell.operation();
        Iterations iterations = Iterations.of(operation, cell.m(), depth);
        boolean alike =
                Stream.of(build, rival).allMatch(side -> side.operations().contains(Operation.DEFAULT));
        ChainedOptionsBuilder options = options(KrigingBenchmark.class.getName() + "." + operation.method(), operation)
                .param("backend", cell.backend())
                .param("m", String.valueOf(cell.m()))
                .param("threads", String.valueOf(cell.threads()))
                .warmupIterations(alike ? iterations.warmup() : 1)
                .warmupTime(TimeValue.milliseconds(alike ? iterations.millis() : LONG_WARMUP_MILLIS))
                .measurementIterations(iterations.measured())
                .measurementTime(TimeValue.milliseconds(iterations.millis()));
        boolean allocation = depth == Depth.FULL && operation != Operation.COLD;
        return run((allocation ? profilers.withAllocation() : profilers).addTo(options), cell.toString());
    }

    /** Times the problem of one solver, by that solver or the dense one, with the bytes that it allocates. */
    RunResult timeSolver(Solver problem, Solver solver, Backend backend, int m) {
        boolean slow = solver == Solver.DENSE
                ? m > 2000
                : (solver == Solver.LOW_RANK || solver == Solver.VECCHIA) && m > 10_000;
        TimeValue iteration = TimeValue.milliseconds(depth.choose(60, 100, 200));
        ChainedOptionsBuilder options = options(SolverBenchmark.class.getName() + ".fit", Operation.FIT)
                .param("problem", problem.toString())
                .param("solver", solver.toString())
                .param("backend", backend.name())
                .param("m", String.valueOf(m))
                .param("threads", String.valueOf(backend.threads()))
                .warmupIterations(slow ? 1 : depth.choose(2, 4, 4))
                .warmupTime(iteration)
                .measurementIterations(slow ? 3 : depth.choose(4, 8, 8))
                .measurementTime(iteration);
        return run(profilers.withAllocation().addTo(options), solver + " at m = " + m);
    }

    /** The most GFLOP/s that this many threads reach on fused multiply-adds alone. */
    double peakGflops(int threads) {
        ChainedOptionsBuilder options = options(PeakBenchmark.class.getName() + ".fma", Operation.CHOLESKY)
                .threads(threads)
                .warmupIterations(2)
                .warmupTime(TimeValue.milliseconds(depth.choose(400, 400, 750)))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(depth.choose(100, 100, 200)));
        return run(options, "the FMA peak").getPrimaryResult().getStatistics().getMax() * FmaPeak.flops() / 1e9;
    }

    private ChainedOptionsBuilder options(String method, Operation like) {
        return new OptionsBuilder()
                .include("^" + Pattern.quote(method) + "$")
                .forks(1)
                .shouldFailOnError(true)
                .timeout(TimeValue.hours(24))
                .jvmArgsPrepend()
                .jvmArgs(jvmOptions(like).toArray(String[]::new));
    }

    /** JMH gives a fork the class path that the system property names, and has no option for another. */
    private RunResult run(ChainedOptionsBuilder options, String what) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(printed, true, StandardCharsets.UTF_8);
        String ownClassPath = System.setProperty(CLASS_PATH, build.classPath());
        try {
            return new Runner(options.build(), OutputFormatFactory.createFormatInstance(stream, VerboseMode.NORMAL))
                    .runSingle();
        } catch (RunnerException e) {
            Session.stopIfEnding();
            throw ForkFailure.of("the benchmark of " + what, printed.toString(StandardCharsets.UTF_8), e);
        } finally {
            System.setProperty(CLASS_PATH, ownClassPath);
            log.accept(printed.toString(StandardCharsets.UTF_8));
        }
    }
}
