package org.stokrig.internal.backends.openblas;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;

/**
 * Allocates matrices outside the heap. A model is never closed, so its factor is freed only after a garbage collection,
 * and the collector cannot see this memory fill. So one is asked for whenever the memory has doubled.
 */
final class NativeMemory {
    private static final long FIRST_LIMIT = 1L << 30;
    private static long leastSinceCollection;

    private NativeMemory() {}

    static synchronized DoublePointer square(int order) {
        long held = Pointer.totalBytes();
        leastSinceCollection = Math.min(leastSinceCollection, held);
        if (held > FIRST_LIMIT + 2 * leastSinceCollection) {
            System.gc();
            leastSinceCollection = held;
        }
        return new DoublePointer((long) order * order);
    }
}
