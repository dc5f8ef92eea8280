package org.stokrig.internal.backends;

import org.stokrig.internal.failure.BadInputException;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Cholesky;

/**
 * One of our own backends.
 *
 * @param bytesPerEntry the memory that a fit holds at its peak, over m²
 * @param storage makes the backend's {@link Cholesky}
 * @param math the loops that compute its kernel matrices
 */
public record BuiltInBackend(
        String name,
        String description,
        int threads,
        int bytesPerEntry,
        Storage storage,
        BlockMath math,
        RankUpdate rankUpdate)
        implements Backend {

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

    /** A backend with one thread per processor. */
    public static BuiltInBackend of(
            String name, String description, int bytesPerEntry, Storage storage, BlockMath math) {
        return new BuiltInBackend(
                name,
                description,
                Runtime.getRuntime().availableProcessors(),
                bytesPerEntry,
                storage,
                math,
                ScalarRankUpdate.INSTANCE);
    }

    /** This backend with a faster {@link RankUpdate} than plain loops. */
    public Backend with(RankUpdate faster) {
        return new BuiltInBackend(name, description, threads, bytesPerEntry, storage, math, faster);
    }

    @Override
    public Backend withThreads(int count) {
        return new BuiltInBackend(name, description, count, bytesPerEntry, storage, math, rankUpdate);
    }

    @Override
    public Cholesky newCholesky(int order) {
        return storage.create(order, threads);
    }

    @Override
    public String toString() {
        return name;
    }

    /** The length of one array that holds a square matrix, for the backends that keep it so. */
    public static int squareLength(String backend, int order) {
        if ((long) order * order > Integer.MAX_VALUE - 8) {
            throw new BadInputException(backend + " keeps a matrix in one Java array, too small for " + order
                    + " rows; use simd or openblas");
        }
        return order * order;
    }
}
