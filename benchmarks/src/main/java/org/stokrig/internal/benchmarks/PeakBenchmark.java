package org.stokrig.internal.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.stokrig.internal.backends.simd.FmaPeak;

/** The machine's rate of fused multiply-adds. */
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(jvmArgsPrepend = Build.VECTOR_MODULE)
public class PeakBenchmark {
    private final double[] state = FmaPeak.newState();

    @Setup
    public void prepare() {
        Parent.watch();
    }

    @Benchmark
    public double[] fma() {
        FmaPeak.run(state);
        return state;
    }
}
