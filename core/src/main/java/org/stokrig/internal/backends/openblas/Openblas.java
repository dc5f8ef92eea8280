package org.stokrig.internal.backends.openblas;

import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntSupplier;
import org.bytedeco.openblas.global.openblas_full;
import org.stokrig.internal.backends.LibraryVersion;

/** OpenBLAS's thread count, which is one setting for the whole process. */
final class Openblas {
    private static final ReentrantReadWriteLock LOCK = new ReentrantReadWriteLock(true);
    private static int currentThreads;

    private Openblas() {}

    /** Loads the native library, and describes it. */
    static String load() {
        return "OpenBLAS " + LibraryVersion.of(openblas_full.class) + ", kernel "
                + openblas_full.openblas_get_corename().getString();
    }

    /** Runs {@code call} with this many native threads. Calls that want the same number run side by side. */
    static int withThreads(int threads, IntSupplier call) {
        LOCK.readLock().lock();
        try {
            if (currentThreads != threads) {
                changeThreads(threads);
            }
            return call.getAsInt();
        } finally {
            LOCK.readLock().unlock();
        }
    }

    /** Is entered and left with the read lock held. */
    private static void changeThreads(int threads) {
        LOCK.readLock().unlock();
        LOCK.writeLock().lock();
        try {
            openblas_full.openblas_set_num_threads(threads);
            currentThreads = threads;
        } finally {
            LOCK.readLock().lock();
            LOCK.writeLock().unlock();
        }
    }
}
