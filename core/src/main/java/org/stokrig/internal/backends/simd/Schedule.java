package org.stokrig.internal.backends.simd;

import static org.stokrig.internal.backends.simd.Layout.CACHED_STRIPS;
import static org.stokrig.internal.backends.simd.Layout.CHUNK;
import static org.stokrig.internal.backends.simd.Layout.GROUP;

import java.util.ArrayList;
import java.util.List;

/** Cuts work on a triangle of tiles into tasks. Threads take them in order, and a task waits only for earlier ones. */
final class Schedule {
    /**
     * The strips {@code from} up to, but without, {@code to}, and likewise their tiles {@code firstTile} to
     * {@code endTile}. The first tile is a multiple of {@link Layout#CHUNK}.
     */
    record Task(int from, int to, int firstTile, int endTile) {}

    private Schedule() {}

    /** On two threads at m = 4000, blocks of columns took 15% less time than whole strips, and the same at m = 1000. */
    static List<Task> factorisation(int strips, int threads) {
        return threads == 1 ? wholeStrips(strips) : blocksOfColumns(strips, threads);
    }

    /**
     * Each strip is factored straight after it is read, while it is in cache. Threads could not finish these together.
     */
    private static List<Task> wholeStrips(int strips) {
        List<Task> tasks = new ArrayList<>();
        int from = 0;
        while (from < strips) {
            int to = from + (from < CACHED_STRIPS ? 1 : group(strips - from));
            tasks.add(new Task(from, to, 0, to));
            from = to;
        }
        return tasks;
    }

    /**
     * One block of columns after another, so that no task is long. The strips on the diagonal go singly, because all
     * below wait for them.
     */
    private static List<Task> blocksOfColumns(int strips, int threads) {
        List<Task> tasks = new ArrayList<>();
        for (int block = 0; block < strips; block += CHUNK) {
            int group = group((strips - block) / threads / 2);
            int from = block;
            while (from < strips) {
                int to = Math.min(strips, from + (from < block + CHUNK ? 1 : group));
                tasks.add(new Task(from, to, block, Math.min(to, block + CHUNK)));
                from = to;
            }
        }
        return tasks;
    }

    /** For either half of the inverse. Its last strips are its cheapest, so equal groups end together. */
    static List<Task> inverse(int strips, int threads) {
        int group = group(strips / threads / 8);
        List<Task> tasks = new ArrayList<>();
        for (int from = 0; from < strips; from += group) {
            tasks.add(new Task(from, Math.min(strips, from + group), 0, strips));
        }
        return tasks;
    }

    private static int group(int share) {
        return Math.max(1, Math.min(GROUP, share));
    }
}
