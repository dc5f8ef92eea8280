package org.stokrig.internal.backends.openblas;

import org.bytedeco.openblas.global.openblas_full;
import org.stokrig.internal.backends.LibraryVersion;

/**
 * OpenBLAS runs on our threads, one call to each. Its own threads spin after every call, and so halve the speed of the
 * Java code between calls. Their number is one setting for the whole process, which is put back when our last call
 * ends.
 */
final class Openblas {
    private static int calls;
    private static int threadsBefore;

    private Openblas() {}

    /** Loads the native library, and describes it. */
    static String load() {
        return "OpenBLAS " + LibraryVersion.of(openblas_full.class) + ", kernel " + kernel();
    }

    static String kernel() {
        return openblas_full.openblas_get_corename().getString();
    }

    /** Keeps OpenBLAS from using threads of its own until {@link #leave}. */
    static synchronized void enter() {
        if (calls++ == 0) {
            threadsBefore = openblas_full.openblas_get_num_threads();
            openblas_full.openblas_set_num_threads(1);
        }
    }

    static synchronized void leave() {
        if (--calls == 0) {
            openblas_full.openblas_set_num_threads(threadsBefore);
        }
    }
}
