package org.stokrig.internal.solver.vecchia;

import java.util.Arrays;
import org.stokrig.internal.backends.LaneMath;
import org.stokrig.internal.numeric.Parallel;

/** The points that each point is conditioned on: its nearest among those before it in the maximin order. */
final class Conditioning {
    /** Fills a set whose point has too few before it. */
    static final int NONE = -1;

    /** The places of one task, which are near each other and so share their neighbours in the cache. */
    static final int PLACES_PER_TASK = 64 * LaneMath.BATCH;

    final PointTree tree;

    /** The size of a set. */
    final int order;

    /** For each place, the places of its neighbours and last itself. */
    final int[] sets;

    Conditioning(PointTree tree, int neighbours, int threads) {
        this.tree = tree;
        this.order = neighbours + 1;
        this.sets = new int[Math.multiplyExact(tree.size, order)];
        MaximinOrder maximin = new MaximinOrder(tree);
        Parallel.forEach(threads, tasks(), task -> {
            Nearest nearest = new Nearest(tree, Math.max(1, neighbours));
            for (int place = task * PLACES_PER_TASK; place < end(task); place++) {
                int found = nearest.findBefore(place, maximin);
                System.arraycopy(nearest.places, 0, sets, place * order, found);
                Arrays.fill(sets, place * order + found, place * order + neighbours, NONE);
                sets[place * order + neighbours] = place;
            }
        });
    }

    int tasks() {
        return (tree.size + PLACES_PER_TASK - 1) / PLACES_PER_TASK;
    }

    /** The place after a task's last. */
    int end(int task) {
        return Math.min(tree.size, (task + 1) * PLACES_PER_TASK);
    }
}
