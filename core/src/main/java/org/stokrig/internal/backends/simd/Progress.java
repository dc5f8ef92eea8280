package org.stokrig.internal.backends.simd;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.stokrig.internal.numeric.Parallel;

/**
 * How many tiles of each strip of L are final. It lets a thread factor its strips just behind the threads that hold the
 * strips above, with no barrier between steps.
 */
final class Progress {
    /** For a finished factor, or one that a single thread is making: nothing to wait for. */
    static final Progress NONE = new Progress(0);

    /** One counter per cache line. */
    private static final int SPACING = 16;

    private final AtomicIntegerArray tiles;

    Progress(int strips) {
        tiles = new AtomicIntegerArray(strips * SPACING);
    }

    void publish(int strip, int count) {
        if (tiles.length() > 0) {
            tiles.setRelease(strip * SPACING, count);
        }
    }

    void await(int strip, int count) {
        int waited = 0;
        while (tiles.length() > 0 && tiles.getAcquire(strip * SPACING) < count) {
            waited = Parallel.pause(waited);
        }
    }
}
