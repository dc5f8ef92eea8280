package org.stokrig.internal.verification.backend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Tolerance;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.BlockVisitor;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.SymmetricMatrix;

/** The promises of {@link Backend}, {@link Cholesky} and {@link BlockVisitor} that no residual shows. */
final class Contract {
    /** The last is large enough for every built-in backend to start its threads. */
    private static final int[] ORDERS = {9, 61, 330};

    private static final int[] WIDTHS = {1, 5, 30};

    /**
     * One promise, and a backend that breaks it.
     *
     * @param holds tries it on a backend and a matrix
     */
    private record Promise(
            String name, String claim, BiPredicate<Backend, double[][]> holds, Backend broken, String mistake) {
        Check on(Backend backend, List<double[][]> matrices) {
            long wrong = matrices.stream().filter(a -> !holds.test(backend, a)).count();
            return Check.atMost("backend.contract." + name, claim, (double) wrong, 0, "a count of wrong answers");
        }
    }

    private Contract() {}

    static List<Check> check(Trial trial) {
        Backend backend = trial.backend();
        List<double[][]> matrices = Arrays.stream(ORDERS)
                .mapToObj(order -> Matrices.covariance(order, trial.random("contract")))
                .toList();
        List<Check> checks = new ArrayList<>();
        for (Promise promise : promises(backend)) {
            checks.add(promise.on(backend, matrices));
            checks.add(promise.on(promise.broken, matrices.subList(0, 2)).asControl(promise.mistake));
        }
        return checks;
    }

    private static List<Promise> promises(Backend backend) {
        return List.of(
                new Promise(
                        "halves",
                        "each triangular solve is right alone",
                        Contract::halves,
                        new Forwarding.Wrapped(backend, WholeSolveFirst::new),
                        "the first does the work of both"),
                new Promise(
                        "bounds",
                        "a solve leaves the rest of a longer array alone",
                        Contract::bounds,
                        new Forwarding.Wrapped(backend, Overrunning::new),
                        "it uses the rest as work space"),
                new Promise(
                        "order",
                        "the inverse's blocks with one first row come in a fixed order",
                        Contract::order,
                        new Forwarding.Wrapped(backend, Unordered::new),
                        "every other inverse comes backwards"),
                new Promise(
                        "exception",
                        "an exception from the matrix reaches the caller, and the storage still serves",
                        Contract::exception,
                        new Forwarding.Wrapped(backend, Swallowing::new),
                        "it is taken for a bad pivot"),
                new Promise(
                        "interrupt",
                        "a factor works on an interrupted thread, and leaves the flag set",
                        Contract::interrupt,
                        new Forwarding.Wrapped(backend, ClearingTheFlag::new),
                        "the flag is cleared"),
                new Promise(
                        "threads",
                        "with one thread, the matrix is read and the inverse visited by the caller alone",
                        Contract::threads,
                        new Forwarding.Wrapped(backend, OnAnotherThread::new),
                        "another thread is started"));
    }

    private static boolean halves(Backend backend, double[][] a) {
        try (Cholesky factor = Matrices.factor(backend, a)) {
            DMatrixRMaj lower = Matrices.lower(factor);
            DMatrixRMaj upper = CommonOps_DDRM.transpose(lower, null);
            return Arrays.stream(WIDTHS).allMatch(width -> {
                DMatrixRMaj b = DMatrixRMaj.wrap(a.length, width, Matrices.sides(a.length * width, 0));
                DMatrixRMaj down = b.copy();
                DMatrixRMaj up = b.copy();
                factor.solveLower(down.data, width);
                factor.solveUpper(up.data, width);
                return solves(lower, down, b) && solves(upper, up, b);
            });
        }
    }

    /** By LAPACK's test of a triangular solve. */
    private static boolean solves(DMatrixRMaj triangle, DMatrixRMaj x, DMatrixRMaj b) {
        double residual = Matrices.norm(CommonOps_DDRM.subtract(b, CommonOps_DDRM.mult(triangle, x, null), null));
        return residual <= Residuals.THRESHOLD * Matrices.norm(triangle) * Matrices.norm(x) * Tolerance.EPSILON;
    }

    private static boolean bounds(Backend backend, double[][] a) {
        try (Cholesky factor = Matrices.factor(backend, a)) {
            return Arrays.stream(WIDTHS).allMatch(width -> {
                int length = a.length * width;
                double[] exact = Matrices.sides(length, 0);
                double[] longer = Arrays.copyOf(exact, 2 * length + 64);
                // Reading these would spoil the solution, as writing them spoils the caller's data.
                Arrays.fill(longer, length, longer.length, Double.MAX_VALUE);
                factor.solve(exact, width);
                factor.solve(longer, width);
                return Arrays.stream(longer, length, longer.length).allMatch(value -> value == Double.MAX_VALUE)
                        && isSame(Arrays.copyOf(longer, length), exact, a.length);
            });
        }
    }

    private static boolean order(Backend backend, double[][] a) {
        try (Cholesky factor = Matrices.factor(backend, a)) {
            return IntStream.range(0, 3)
                            .mapToObj(repeat -> blocksByFirstRow(factor))
                            .distinct()
                            .count()
                    == 1;
        }
    }

    private static Map<Integer, List<Block>> blocksByFirstRow(Cholesky factor) {
        Map<Integer, List<Block>> blocks = new ConcurrentHashMap<>();
        factor.inverse((block, values, at) -> blocks.merge(
                block.row(),
                List.of(block),
                (earlier, next) ->
                        Stream.concat(earlier.stream(), next.stream()).toList()));
        return blocks;
    }

    private static boolean exception(Backend backend, double[][] a) {
        RuntimeException planted = new UnsupportedOperationException("planted");
        try (Cholesky factor = Matrices.factor(backend, a)) {
            double[] before = Matrices.results(factor, 0);
            try {
                factor.factor(Forwarding.changed(SymmetricMatrix.of(a), (row, column, entry) -> {
                    if (row == a.length / 2 && column == row) {
                        throw planted;
                    }
                    return entry;
                }));
                return false;
            } catch (RuntimeException thrown) {
                factor.factor(SymmetricMatrix.of(a));
                // A pool may wrap it.
                return Stream.<Throwable>iterate(thrown, Objects::nonNull, Throwable::getCause)
                                .anyMatch(planted::equals)
                        && isSame(Matrices.results(factor, 0), before, a.length);
            }
        }
    }

    private static boolean interrupt(Backend backend, double[][] a) {
        boolean before = Thread.interrupted();
        try (Cholesky factor = Matrices.factor(backend, a)) {
            double[] expected = Matrices.results(factor, 0);
            Thread.currentThread().interrupt();
            factor.factor(SymmetricMatrix.of(a));
            return isSame(Matrices.results(factor, 0), expected, a.length) && Thread.interrupted();
        } finally {
            Thread.interrupted();
            if (before) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static boolean threads(Backend backend, double[][] a) {
        int before = backend.threads();
        Backend single = backend.withThreads(1);
        Set<Thread> seen = ConcurrentHashMap.newKeySet();
        try (Cholesky factor = single.newCholesky(a.length)) {
            factor.factor((block, into, at) -> {
                seen.add(Thread.currentThread());
                SymmetricMatrix.of(a).read(block, into, at);
            });
            factor.inverse((block, values, at) -> seen.add(Thread.currentThread()));
            return seen.equals(Set.of(Thread.currentThread()))
                    && single.threads() == 1
                    && factor.threads() == 1
                    && backend.threads() == before;
        }
    }

    private static boolean isSame(double[] found, double[] expected, int order) {
        return Matrices.relativeGap(found, expected) <= Matrices.rounding(order).amount();
    }

    private static final class WholeSolveFirst extends Forwarding {
        WholeSolveFirst(Cholesky real) {
            super(real);
        }

        @Override
        protected void forward(double[] b, int columns) {
            real.solve(b, columns);
        }

        @Override
        protected void backward(double[] b, int columns) {}
    }

    private static final class Overrunning extends Forwarding {
        Overrunning(Cholesky real) {
            super(real);
        }

        @Override
        protected void forward(double[] b, int columns) {
            Arrays.fill(b, order() * columns, b.length, 0);
            super.forward(b, columns);
        }
    }

    private static final class Unordered extends Forwarding {
        private final AtomicInteger inverses = new AtomicInteger();

        Unordered(Cholesky real) {
            super(real);
        }

        @Override
        protected void invert(BlockVisitor visitor) {
            double[] inverse = Matrices.inverse(real).data;
            boolean backwards = inverses.incrementAndGet() % 2 == 0;
            for (int k = 0; k < order(); k++) {
                int j = backwards ? order() - 1 - k : k;
                visitor.visit(new Block(0, order(), j, 1), inverse, j * order());
            }
        }
    }

    private static final class Swallowing extends Forwarding {
        Swallowing(Cholesky real) {
            super(real);
        }

        @Override
        protected int decompose(SymmetricMatrix matrix) {
            try {
                return super.decompose(matrix);
            } catch (RuntimeException swallowed) {
                return 0;
            }
        }
    }

    private static final class ClearingTheFlag extends Forwarding {
        ClearingTheFlag(Cholesky real) {
            super(real);
        }

        @Override
        protected int decompose(SymmetricMatrix matrix) {
            Thread.interrupted();
            return super.decompose(matrix);
        }
    }

    private static final class OnAnotherThread extends Forwarding {
        OnAnotherThread(Cholesky real) {
            super(real);
        }

        @Override
        protected void invert(BlockVisitor visitor) {
            CompletableFuture.runAsync(() -> real.inverse(visitor), task -> new Thread(task).start())
                    .join();
        }
    }
}
