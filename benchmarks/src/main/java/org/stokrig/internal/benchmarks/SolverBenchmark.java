package org.stokrig.internal.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.fitting.ModelState;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Solver;

/** A fit at given parameters, from the observations to a model that is ready to predict, by one solver. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class SolverBenchmark {
    private static final int WARMUP_POINTS = 1000;

    /** The solver whose {@link SolverProblem} is timed. */
    @Param("state-space")
    public String problem = "";

    /** That solver, or dense. */
    @Param("state-space")
    public String solver = "";

    @Param("simd")
    public String backend = "";

    @Param("4000")
    public int m;

    @Param("1")
    public int threads;

    private ModelState state;
    private Backend loaded;

    @Setup
    public void prepare() {
        Parent.watch();
        SolverProblem timed = SolverProblem.of(Solver.parse(problem));
        loaded = Backends.named(backend).withThreads(threads);
        state = timed.state(Math.min(m, WARMUP_POINTS), Solver.parse(solver));
        Warmup.untilCompiled(this::fit);
        state = timed.state(m, Solver.parse(solver));
    }

    @Benchmark
    public Object fit() {
        return FittedModel.of(state, loaded);
    }
}
