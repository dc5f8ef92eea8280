package org.stokrig.internal.backends;

import java.util.concurrent.Executor;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.numeric.WorkScope;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Cholesky;

/**
 * A backend with all that the library asks of one beyond the public interface.
 *
 * @param bytesPerEntry the memory that a fit holds at its peak, over m²
 * @param storage makes the backend's {@link Cholesky}
 * @param loops gives the loops that compute its kernel matrices, which are loaded only when first needed
 * @param engine says what runs, given the number of threads that was asked for
 * @param executor where its helper threads come from, if not from the library's own pool
 */
public record BuiltInBackend(
        String name,
        String description,
        int threads,
        int bytesPerEntry,
        Storage storage,
        Supplier<BlockMath> loops,
        RankUpdate rankUpdate,
        IntFunction<Engine> engine,
        @Nullable Executor executor)
        implements Backend {

    /** Below this many points, a first fit in plain Java ends before vector code is compiled or a library loaded. */
    public static final int FEW_POINTS = 400;

    /** The bound that the built-in backends keep, and the guess for any other. */
    private static final int MOST_BYTES_PER_ENTRY = 24;

    /** The constructor of a backend's factor. */
    public interface Storage {
        Cholesky create(int order, int threads);

        /** The memory of one factor, over m². */
        default double bytesPerEntry() {
            return Double.BYTES;
        }
    }

    public BuiltInBackend {
        if (threads < 1) {
            throw new BadInputException("the number of threads must be at least 1, not " + threads);
        }
    }

    /** A backend with one thread per processor, and the fastest kernel loops that this JVM can run. */
    public static BuiltInBackend of(String name, String description, int bytesPerEntry, Storage storage) {
        return new BuiltInBackend(
                name,
                description,
                Runtime.getRuntime().availableProcessors(),
                bytesPerEntry,
                storage,
                VectorSupport::loops,
                ScalarRankUpdate.INSTANCE,
                Engine.JAVA,
                null);
    }

    /** The same with these kernel loops. */
    public static BuiltInBackend of(
            String name, String description, int bytesPerEntry, Storage storage, BlockMath math) {
        return of(name, description, bytesPerEntry, storage).withLoops(math);
    }

    /** The backend itself if it is one of these, and otherwise a user's own with the defaults for the rest. */
    public static BuiltInBackend adapt(Backend backend) {
        if (backend instanceof BuiltInBackend builtIn) {
            return builtIn;
        }
        Storage storage = (order, threads) ->
                (threads == backend.threads() ? backend : backend.withThreads(threads)).newCholesky(order);
        return of(backend.name(), backend.description(), MOST_BYTES_PER_ENTRY, storage)
                .withThreads(backend.threads());
    }

    /**
     * A backend for a JVM that has just started, and has work like one fit to this many points. If they are few, it has
     * plain kernel loops, unless its factor needs the Vector API in any case.
     */
    public static Backend forOneFit(Backend backend, int points) {
        return points < FEW_POINTS && !backend.name().equals(SimdProvider.NAME)
                ? adapt(backend).withLoops(ScalarBlockMath.INSTANCE)
                : backend;
    }

    /** Runs work on a backend, with the helper threads that it was given. */
    public static <T> T using(Backend backend, Supplier<T> work) {
        return WorkScope.withExecutor(backend instanceof BuiltInBackend builtIn ? builtIn.executor : null, work);
    }

    public BlockMath math() {
        return loops.get();
    }

    /** This backend with a faster {@link RankUpdate} than plain loops. */
    public BuiltInBackend with(RankUpdate faster) {
        return new BuiltInBackend(name, description, threads, bytesPerEntry, storage, loops, faster, engine, executor);
    }

    public BuiltInBackend withEngine(IntFunction<Engine> real) {
        return new BuiltInBackend(
                name, description, threads, bytesPerEntry, storage, loops, rankUpdate, real, executor);
    }

    private BuiltInBackend withLoops(BlockMath math) {
        return new BuiltInBackend(
                name, description, threads, bytesPerEntry, storage, () -> math, rankUpdate, engine, executor);
    }

    @Override
    public BuiltInBackend withThreads(int count) {
        return new BuiltInBackend(
                name, description, count, bytesPerEntry, storage, loops, rankUpdate, engine, executor);
    }

    @Override
    public Backend withExecutor(Executor helpers) {
        return new BuiltInBackend(
                name, description, threads, bytesPerEntry, storage, loops, rankUpdate, engine, helpers);
    }

    @Override
    public Cholesky newCholesky(int order) {
        return using(this, () -> storage.create(order, threads));
    }

    @Override
    public String toString() {
        return name;
    }

    /** The length of one array that holds a square matrix and a spare column, for the backends that keep it so. */
    public static int squareLength(String backend, int order) {
        if ((long) order * (order + 1) > Integer.MAX_VALUE - 8) {
            throw new BadInputException(backend + " keeps a matrix in one Java array, too small for " + order
                    + " rows; use simd or openblas");
        }
        return order * (order + 1);
    }
}
