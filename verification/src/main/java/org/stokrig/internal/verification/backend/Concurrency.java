package org.stokrig.internal.verification.backend;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Cholesky;

/** Threads that use one backend, or one factor, at the same time get what each would get alone. */
final class Concurrency {
    private static final int THREADS = 6;

    private Concurrency() {}

    static List<Check> check(Trial trial) {
        return List.of(
                separateFactors(trial, 40, trial.depth().choose(300, 3000, 30_000)),
                separateFactors(trial, 330, trial.depth().choose(6, 24, 240)),
                sharedFactor(trial, trial.backend(), trial.depth().choose(24, 120, 1200)),
                sharedFactor(trial, new Forwarding.Wrapped(trial.backend(), SharedWorkSpace::new), THREADS)
                        .asControl("the solves share one work array"));
    }

    /** The tasks also differ in their thread count, which native libraries hold in one setting for all. */
    private static Check separateFactors(Trial trial, int order, int tasks) {
        UniformRandomProvider random = trial.random("separate factors");
        List<double[][]> matrices = Stream.generate(() -> Matrices.covariance(order, random))
                .limit(THREADS)
                .toList();
        IntFunction<double[]> work = task -> {
            try (Cholesky factor =
                    Matrices.factor(trial.backend().withThreads(1 + task % 3), matrices.get(task % THREADS))) {
                return Matrices.results(factor, task % THREADS);
            }
        };
        return agree("backend.concurrent.factor.n" + order, "factorisations made side by side", order, tasks, work);
    }

    private static Check sharedFactor(Trial trial, Backend backend, int tasks) {
        int order = 130;
        try (Cholesky factor = Matrices.factor(backend, Matrices.covariance(order, trial.random("shared factor")))) {
            return agree(
                    "backend.concurrent.shared",
                    "solves and inverses from one shared factor",
                    order,
                    tasks,
                    task -> Matrices.results(factor, task % THREADS));
        }
    }

    private static Check agree(String id, String what, int order, int tasks, IntFunction<double[]> work) {
        List<double[]> alone = Parallel.map(1, THREADS, work);
        List<Double> errors =
                Parallel.map(THREADS, tasks, task -> Matrices.relativeGap(work.apply(task), alone.get(task % THREADS)));
        double worst = errors.stream().mapToDouble(error -> error).max().orElseThrow();
        return Check.near(id, what + " equal those made alone", worst, 0, Matrices.rounding(order));
    }

    /**
     * Right when used alone, and racy otherwise. A race would not show on every run, so the first two concurrent solves
     * wait for each other between writing the work array and reading it.
     */
    private static final class SharedWorkSpace extends Forwarding {
        private static final long PATIENCE_SECONDS = 60;

        private final AtomicInteger solves = new AtomicInteger();
        private final CountDownLatch written = new CountDownLatch(2);
        private final AtomicReference<double[]> work = new AtomicReference<>(new double[0]);

        SharedWorkSpace(Cholesky real) {
            super(real);
        }

        @Override
        public int preferredColumns() {
            return Matrices.RESULT_COLUMNS;
        }

        @Override
        protected void forward(double[] b, int columns) {
            work.set(b.clone());
            if (solves.incrementAndGet() > THREADS) {
                written.countDown();
                try {
                    if (!written.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                        throw new IllegalStateException("no second thread started");
                    }
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
            }
            System.arraycopy(work.get(), 0, b, 0, b.length);
            super.forward(b, columns);
        }
    }
}
