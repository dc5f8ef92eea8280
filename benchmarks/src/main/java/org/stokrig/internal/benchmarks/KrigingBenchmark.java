package org.stokrig.internal.benchmarks;

import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;

/** One method for each {@link Operation}. Each fork runs one backend, so that its call sites stay monomorphic. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class KrigingBenchmark {
    /** Large enough to reach the threaded and blocked code, for the operations that are cheap at that size. */
    private static final int WARMUP_POINTS = 1000;

    private static final int FEW_WARMUP_POINTS = 100;

    @Param("simd")
    public String backend = "";

    @Param("1000")
    public int m;

    @Param("1")
    public int threads;

    private Supplier<Object> job;

    @Setup
    public void prepare(BenchmarkParams parameters) {
        String method = parameters.getBenchmark();
        Operation operation =
                Operation.valueOf(method.substring(method.lastIndexOf('.') + 1).toUpperCase(Locale.ROOT));
        Workload workload = Workload.load(m);
        if (operation == Operation.COLD) {
            job = () -> workload.estimate(load());
            return;
        }
        boolean cheap = operation == Operation.CHOLESKY || operation == Operation.FIT;
        Warmup.untilCompiled(
                workload.limitedTo(cheap ? WARMUP_POINTS : FEW_WARMUP_POINTS).prepare(operation, load()));
        job = workload.prepare(operation, load());
    }

    private Backend load() {
        return Backends.named(backend).withThreads(threads);
    }

    @Benchmark
    public Object cholesky() {
        return job.get();
    }

    @Benchmark
    public Object fit() {
        return job.get();
    }

    @Benchmark
    public Object estimate() {
        return job.get();
    }

    @Benchmark
    public Object predict() {
        return job.get();
    }

    @Benchmark
    @BenchmarkMode(Mode.SingleShotTime)
    public Object cold() {
        return job.get();
    }
}
