package org.stokrig.internal.benchmarks;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.decision.Selection;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;
import org.stokrig.model.KrigingModel;

/**
 * One decision with its APFS (approximate probability of false selection), among ten designs. The comparison with the
 * peers runs it.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class SelectBenchmark {
    private static final int DESIGNS = 10;
    private static final Goal GOAL = Goal.minimize(0.01);

    @Param("simd")
    public String backend = "";

    @Param("100")
    public int m;

    @Param("1")
    public int threads;

    private final double[] point = {0.5, 0.5, 0.5};
    private DesignSet designs;

    @Setup
    public void prepare() {
        Backend chosen = Backends.named(backend).withThreads(threads);
        Map<String, KrigingModel> models = new LinkedHashMap<>();
        for (int design = 0; design < DESIGNS; design++) {
            // Each has its own data and so its own factor, as the cache would have to hold.
            models.put("design " + design, FittedModel.of(Workload.synthetic(m, design), chosen));
        }
        designs = DesignSet.of(models);
        Warmup.untilCompiled(this::select);
    }

    @Benchmark
    public Selection select() {
        return designs.select(point, GOAL);
    }
}
