package org.stokrig.internal.verification.studies;

import java.util.List;
import java.util.function.Consumer;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.linalg.Backend;

/** Where cells are computed. */
public interface CellRunner extends AutoCloseable {
    /**
     * Computes the cells, roughly in order, and returns when all have ended.
     *
     * @param finished takes each outcome as soon as it is there, from any thread
     */
    void run(List<Cell> cells, Consumer<CellOutcome> finished);

    /** A service that the spark module provides. */
    interface Cluster {
        /** A runner whose executors compute on the backend with this name. It connects when it first has a cell. */
        CellRunner runner(String master, String backend, Consumer<String> notes);
    }

    @Override
    default void close() {}

    /** A runner in this JVM, with one cell on each of the backend's threads. */
    static CellRunner local(Backend backend) {
        return (cells, finished) -> Parallel.forEach(
                backend.threads(), cells.size(), i -> finished.accept(CellOutcome.of(cells.get(i), backend)));
    }
}
