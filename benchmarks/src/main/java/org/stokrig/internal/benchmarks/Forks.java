package org.stokrig.internal.benchmarks;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.profile.GCProfiler;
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
 * Starts JMH, one fork at a time. A fork has this JVM's options, so it measures what the command would do.
 *
 * @param model the user's own fit, or null for the synthetic problem
 */
record Forks(Depth depth, @Nullable Path model) {
    /** An operation this slow is its own warm-up: compilation is a small part of it. */
    private static final double SLOW_SECONDS = 0.4;

    /** The options that a fork needs beyond this JVM's. The command's manifest does not reach a fork. */
    List<String> jvmOptions() {
        List<String> options =
                new ArrayList<>(List.of("--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED"));
        if (model != null) {
            options.add("-D" + Workload.MODEL_PROPERTY + "=" + model);
        }
        return options;
    }

    /** Times a cell whose operation is expected to take {@code expectedSeconds}, or NaN if that is not known. */
    RunResult time(Cell cell, double expectedSeconds) {
        boolean cold = cell.operation() == Operation.COLD;
        boolean slow = expectedSeconds > SLOW_SECONDS;
        TimeValue iteration = TimeValue.milliseconds(depth.choose(60, 80, 150));
        ChainedOptionsBuilder options = options(KrigingBenchmark.class.getName() + "."
                        + cell.operation().label())
                .param("backend", cell.backend())
                .param("m", String.valueOf(cell.m()))
                .param("threads", String.valueOf(cell.threads()))
                .warmupIterations(cold || slow ? 0 : depth.choose(2, 3, 4))
                .warmupTime(iteration)
                .measurementIterations(
                        cold || expectedSeconds > 5 * SLOW_SECONDS ? 1 : slow ? 2 : depth.choose(4, 4, 5))
                .measurementTime(iteration);
        if (depth == Depth.FULL && !cold) {
            options.addProfiler(GCProfiler.class);
        }
        return run(options, cell.toString());
    }

    /** Times the problem of one solver, by that solver or the dense one, with the bytes that it allocates. */
    RunResult timeSolver(Solver problem, Solver solver, Backend backend, int m) {
        boolean slow = solver == Solver.DENSE
                ? m > 2000
                : (solver == Solver.LOW_RANK || solver == Solver.VECCHIA) && m > 10_000;
        TimeValue iteration = TimeValue.milliseconds(depth.choose(60, 100, 200));
        ChainedOptionsBuilder options = options(SolverBenchmark.class.getName() + ".fit")
                .param("problem", problem.toString())
                .param("solver", solver.toString())
                .param("backend", backend.name())
                .param("m", String.valueOf(m))
                .param("threads", String.valueOf(backend.threads()))
                .warmupIterations(slow ? 1 : depth.choose(2, 4, 4))
                .warmupTime(iteration)
                .measurementIterations(slow ? 3 : depth.choose(4, 8, 8))
                .measurementTime(iteration)
                .addProfiler(GCProfiler.class);
        return run(options, solver + " at m = " + m);
    }

    /** The most GFLOP/s that this many threads reach on fused multiply-adds alone. */
    double peakGflops(int threads) {
        ChainedOptionsBuilder options = options(PeakBenchmark.class.getName() + ".fma")
                .threads(threads)
                .warmupIterations(3)
                .warmupTime(TimeValue.milliseconds(500))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(200));
        return run(options, "the FMA peak").getPrimaryResult().getStatistics().getMax() * FmaPeak.flops() / 1e9;
    }

    private ChainedOptionsBuilder options(String method) {
        return new OptionsBuilder()
                .include("^" + Pattern.quote(method) + "$")
                .forks(1)
                .shouldFailOnError(true)
                .timeout(TimeValue.hours(24))
                .jvmArgsAppend(jvmOptions().toArray(String[]::new));
    }

    private static RunResult run(ChainedOptionsBuilder options, String what) {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(log, true, StandardCharsets.UTF_8);
        try {
            return new Runner(options.build(), OutputFormatFactory.createFormatInstance(stream, VerboseMode.NORMAL))
                    .runSingle();
        } catch (RunnerException e) {
            throw ForkFailure.of("the benchmark of " + what, log.toString(StandardCharsets.UTF_8), e);
        }
    }
}
