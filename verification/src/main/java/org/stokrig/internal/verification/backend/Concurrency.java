package org.stokrig.internal.verification.backend;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Tolerance;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.linalg.Cholesky;

/** Threads that use one backend, or one factor, at the same time get what each would get alone. */
final class Concurrency {
    private static final int THREADS = 6;
    private static final int COLUMNS = 5;

    private Concurrency() {}

    static List<Check> check(Trial trial) {
        return List.of(
                separateFactors(trial, 40, trial.depth().choose(300, 3000, 30_000)),
                separateFactors(trial, 330, trial.depth().choose(6, 24, 240)),
                sharedFactor(trial, trial.depth().choose(24, 120, 1200)),
                sharedState());
    }

    /** A race would not show on every run, so this control has calls that depend on the earlier ones for certain. */
    private static Check sharedState() {
        AtomicInteger calls = new AtomicInteger();
        return agree("backend.concurrent.shared", "calls", 1, THREADS, task -> new double[] {calls.incrementAndGet()})
                .asControl("calls share hidden state");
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
                return results(factor, task % THREADS);
            }
        };
        return agree("backend.concurrent.factor.n" + order, "factorisations made side by side", order, tasks, work);
    }

    private static Check sharedFactor(Trial trial, int tasks) {
        int order = 130;
        try (Cholesky factor =
                Matrices.factor(trial.backend(), Matrices.covariance(order, trial.random("shared factor")))) {
            return agree(
                    "backend.concurrent.shared",
                    "solves and inverses from one shared factor",
                    order,
                    tasks,
                    task -> results(factor, task % THREADS));
        }
    }

    private static Check agree(String id, String what, int order, int tasks, IntFunction<double[]> work) {
        List<double[]> alone = Parallel.map(1, THREADS, work);
        List<Double> errors = Parallel.map(THREADS, tasks, task -> {
            double[] expected = alone.get(task % THREADS);
            double[] found = work.apply(task);
            double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
            return IntStream.range(0, found.length)
                    .mapToDouble(i -> Math.abs(found[i] - expected[i]) / largest)
                    .max()
                    .orElseThrow();
        });
        double worst = errors.stream().mapToDouble(error -> error).max().orElseThrow();
        // Eigenvalues lie between the least noise, 0.005, and the trace.
        return Check.near(id, what + " equal those made alone", worst, 0, Tolerance.rounding(1.02 * order / 0.005, 1));
    }

    private static double[] results(Cholesky factor, int variant) {
        double[] b = IntStream.range(0, factor.order() * COLUMNS)
                .mapToDouble(i -> Math.sin(i * (variant + 1.0)))
                .toArray();
        factor.solve(b, COLUMNS);
        return DoubleStream.concat(Arrays.stream(b), Arrays.stream(Matrices.inverse(factor).data))
                .toArray();
    }
}
