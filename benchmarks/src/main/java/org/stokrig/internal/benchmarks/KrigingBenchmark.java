package org.stokrig.internal.benchmarks;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;

/** One method for each {@link Operation}. Each fork runs one backend, so that its call sites stay monomorphic. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 5, jvmArgsPrepend = Build.VECTOR_MODULE)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class KrigingBenchmark {
    @Param("simd")
    public String backend = "";

    @Param("1000")
    public int m;

    @Param("1")
    public int threads;

    private Supplier<Object> job;

    @Setup
    public void prepare(BenchmarkParams parameters) {
        Parent.watch();
        Operation operation = Operation.ofBenchmark(parameters.getBenchmark());
        Workload workload = Workload.load(m);
        if (operation == Operation.COLD) {
            job = () -> workload.firstFit(load());
            return;
        }
        Priming.run(workload, operation, load());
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
    public Object defaultFit() {
        return job.get();
    }

    /** For every backend but simd. */
    @Benchmark
    @Fork(value = 5, jvmArgsPrepend = "-Dstokrig.bench.flagless")
    public Object flagless() {
        return job.get();
    }

    @Benchmark
    @Warmup(iterations = 0)
    @Measurement(iterations = 1)
    @BenchmarkMode(Mode.SingleShotTime)
    public Object cold() {
        return job.get();
    }
}
