package org.stokrig.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.openblas.global.openblas_full;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.backends.OffHeap;
import org.stokrig.internal.failure.LackOfMemoryException;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;

/** The library inside somebody else's program. */
@Isolated("it reads the memory and the threads of the whole process")
class EmbeddingTest {
    private static final Observations RUNS = runs(420, 1);
    private static final double[][] POINTS = new SplittableRandom(2)
            .doubles(600)
            .mapToObj(x -> new double[] {x, 1 - x})
            .toArray(double[][]::new);
    private static final Kriging FIXED =
            Kriging.with(KernelFamily.MATERN_52).noise(Noise.POOLED).fixTau2(1).fixPhi(3);

    @AfterEach
    void clearTheFlag() {
        Thread.interrupted();
    }

    @ParameterizedTest
    @MethodSource("org.stokrig.linalg.TestBackends#names")
    void anInterruptEndsAFitAtOnceKeepsTheFlagAndFreesItsMatrices(String name) {
        BuiltInBackend real = (BuiltInBackend) Backends.named(name);
        Thread caller = Thread.currentThread();
        AtomicInteger factors = new AtomicInteger();
        Backend interrupting = BuiltInBackend.of(name, "", 8, (order, threads) -> {
            if (factors.incrementAndGet() == 4) {
                caller.interrupt();
            }
            return real.storage().create(order, threads);
        });
        OffHeap.collect();
        long before = OffHeap.held();
        Kriging kriging = Kriging.with(KernelFamily.MATERN_52).backend(interrupting.withThreads(2));

        assertThatThrownBy(() -> kriging.fit(Map.of("a", runs(60, 1), "b", runs(60, 2))))
                .isInstanceOf(CancellationException.class);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(factors).as("at most one more on the other thread").hasValueBetween(4, 5);
        assertThat(OffHeap.held()).isLessThanOrEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dense", "low-rank", "state-space"})
    void anInterruptedThreadFitsNothingButStillPredicts(String solver) {
        Observations.Builder line = Observations.builder("x");
        new SplittableRandom(1).doubles(50).forEach(x -> line.addSummary(new double[] {x}, Math.sin(x), 0.1, 5));
        Kriging kriging = FIXED.solver(Solver.parse(solver));
        KrigingModel model = kriging.fit(line.build());
        List<Prediction> expected = model.predict(new double[][] {{0.3}});

        Thread.currentThread().interrupt();

        assertThatThrownBy(model::refit).isInstanceOf(CancellationException.class);
        assertThatThrownBy(() -> model.update(line.build())).isInstanceOf(CancellationException.class);
        assertThat(model.predict(new double[][] {{0.3}})).isEqualTo(expected);
        assertThat(Thread.interrupted()).isTrue();
    }

    @ParameterizedTest
    @MethodSource("org.stokrig.linalg.TestBackends#names")
    void theCallersExecutorServesTheFitAndItsModel(String name) {
        Kriging kriging = FIXED.backend(Backends.named(name).withThreads(2));
        List<Runnable> neverRun = new ArrayList<>();

        KrigingModel model = kriging.executor(neverRun::add).fit(RUNS);
        int ofTheFit = neverRun.size();
        List<Prediction> predictions = model.predict(POINTS);

        assertThat(ofTheFit).isPositive().isLessThan(neverRun.size());
        assertThat(predictions).isEqualTo(kriging.fit(RUNS).predict(POINTS));
    }

    @Test
    void anExecutorMayRefuseOrRunTheCallerItself() {
        Kriging kriging = FIXED.backend(Backends.named("simd").withThreads(3));
        double expected = kriging.fit(RUNS).logLikelihood();
        Executor full = task -> {
            throw new RejectedExecutionException();
        };
        assertThat(kriging.executor(full).fit(RUNS).logLikelihood()).isEqualTo(expected);
        assertThat(kriging.executor(Runnable::run).fit(RUNS).logLikelihood()).isEqualTo(expected);
        ExecutorService single = Executors.newSingleThreadExecutor();
        try {
            KrigingModel model = CompletableFuture.supplyAsync(
                            () -> kriging.executor(single).fit(RUNS), single)
                    .join();
            assertThat(model.logLikelihood()).isEqualTo(expected);
        } finally {
            single.shutdownNow();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dense", "low-rank"})
    void releaseFreesTheMemoryAndLeavesAnUpdatedModelAlone(String solver) {
        OffHeap.collect();
        long before = OffHeap.held();
        KrigingModel model = FIXED.solver(Solver.parse(solver))
                .backend(Backends.named("openblas"))
                .fit(RUNS);
        KrigingModel updated = model.update(runs(1, 7));
        KrigingModel same = model.update(RUNS);
        List<Prediction> expected = updated.predict(POINTS);

        model.release();
        model.release();

        assertThatThrownBy(() -> model.predict(0.5, 0.5)).hasMessageContaining("released");
        assertThatThrownBy(model::leaveOneOut).hasMessageContaining("released");
        assertThat(updated.predict(POINTS)).isEqualTo(expected);
        assertThat(same.predict(0.5, 0.5).mse()).isPositive();
        assertThat(OffHeap.held()).isGreaterThan(before);
        updated.release();
        same.release();
        assertThat(OffHeap.held()).isLessThanOrEqualTo(before);
    }

    @Test
    void aModelSurvivesTheCallersPointerScope() {
        Kriging kriging = FIXED.backend(Backends.named("openblas"));
        List<Prediction> expected = kriging.fit(RUNS).predict(POINTS);
        long adoptable = Pointer.totalBytes();
        KrigingModel model;
        try (PointerScope scope = new PointerScope()) {
            model = kriging.fit(RUNS);
            assertThat(PointerScope.getInnerScope()).isSameAs(scope);
            assertThat(Pointer.totalBytes()).isLessThanOrEqualTo(adoptable);
        }
        assertThat(model.predict(POINTS)).isEqualTo(expected);
    }

    @Test
    void theProcesssOwnCountOfOpenblasThreadsIsPutBack() {
        Kriging kriging = FIXED.backend(Backends.named("openblas"));
        int before = openblas_full.openblas_get_num_threads();
        openblas_full.openblas_set_num_threads(3);
        try {
            kriging.fit(RUNS).predict(POINTS);
            assertThat(openblas_full.openblas_get_num_threads()).isEqualTo(3);
        } finally {
            openblas_full.openblas_set_num_threads(before);
        }
    }

    @Test
    void matricesOutsideTheHeapShareItsLimit() {
        int overHalf = (int) Math.sqrt(0.55 * Runtime.getRuntime().maxMemory() / Double.BYTES);
        // Its pages are never touched, so this takes no real memory.
        try (var first = Backends.named("openblas").newCholesky(overHalf)) {
            assertThatThrownBy(() -> Backends.named("openblas").newCholesky(first.order()))
                    .isInstanceOf(LackOfMemoryException.class)
                    .hasMessageContaining("-Xmx");
        }
    }

    private static Observations runs(int points, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Observations.Builder builder = Observations.builder("a", "b");
        for (int i = 0; i < points; i++) {
            double[] x = random.doubles(2).toArray();
            builder.addSummary(x, Math.sin(4 * x[0]) + x[1] + 0.1 * random.nextGaussian(), 0.05, 5);
        }
        return builder.build();
    }
}
