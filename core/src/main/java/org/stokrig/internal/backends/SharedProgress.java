package org.stokrig.internal.backends;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.stokrig.internal.numeric.Parallel;

/** The {@link Progress} of a factor that several threads are making. */
public final class SharedProgress implements Progress {
    /** One counter per cache line. */
    private static final int SPACING = 16;

    private final AtomicIntegerArray tiles;
    private volatile boolean abandoned;

    public SharedProgress(int strips) {
        tiles = new AtomicIntegerArray(strips * SPACING);
    }

    @Override
    public void publish(int strip, int count) {
        tiles.setRelease(strip * SPACING, count);
    }

    @Override
    public void await(int strip, int count) {
        int waited = 0;
        while (tiles.getAcquire(strip * SPACING) < count && !abandoned) {
            waited = Parallel.pause(waited);
        }
    }

    @Override
    public void abandon() {
        abandoned = true;
    }
}
