package org.stokrig.internal.backends.simd;

import static org.stokrig.internal.backends.simd.Layout.TILE;
import static org.stokrig.internal.backends.simd.Layout.WIDTH;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.stokrig.internal.backends.Progress;

/**
 * Runs the product's own tasks, tile operations and waits on imagined cores, with flops for time and no arithmetic. A
 * task waits only for earlier ones, so the tasks can be timed one after another. It fails where a real run could hang,
 * or where it reads a tile before the time at which an earlier task finishes it.
 */
final class SimulatedMachine implements Machine, TileMath, Progress {
    private static final long NEVER = -1;

    /** The flops of dividing a tile by a triangle. A product of two tiles takes twice as many. */
    private static final long DIVISION = (long) WIDTH * TILE;

    /** When each tile of a strip became final. */
    private final Map<double[], long[]> written = new IdentityHashMap<>();

    /** When each count of each strip's tiles was published. */
    private long[][] published = new long[0][];

    private long now;
    private long flops;

    long flops() {
        return flops;
    }

    /** The time on one thread over the time taken. */
    double speedUp() {
        return (double) flops / now;
    }

    @Override
    public TileMath math(double[] reciprocals, int order) {
        return this;
    }

    @Override
    public Progress progress(int threads, int strips) {
        published = new long[strips][strips + 1];
        for (long[] times : published) {
            Arrays.fill(times, 1, times.length, NEVER);
        }
        return this;
    }

    @Override
    public void run(int threads, List<Schedule.Task> tasks, Consumer<Schedule.Task> work) {
        PriorityQueue<Long> freeAt = new PriorityQueue<>(Collections.nCopies(threads, now));
        for (Schedule.Task task : tasks) {
            now = freeAt.remove();
            work.accept(task);
            freeAt.add(now);
        }
        now = Collections.max(freeAt);
    }

    @Override
    public void subtract(double[] c, int at, Strip a, Strip b, int firstTile, int endTile) {
        for (int tile = firstTile; tile < endTile; tile++) {
            requireWritten(a, tile);
            requireWritten(b, tile);
        }
        spend(2 * DIVISION * (endTile - firstTile));
    }

    @Override
    public void divide(Strip x, Strip l, int tile) {
        if (x.values != l.values) {
            requireWritten(l, tile);
        }
        spend(DIVISION);
        times(x)[tile] = now;
    }

    @Override
    public void publish(int strip, int count) {
        published[strip][count] = now;
    }

    @Override
    public void await(int strip, int count) {
        if (published[strip][count] == NEVER) {
            throw new IllegalStateException("no earlier task makes " + count + " tiles of strip " + strip);
        }
        now = Math.max(now, published[strip][count]);
    }

    @Override
    public void abandon() {}

    private void spend(long cost) {
        now += cost;
        flops += cost;
    }

    private void requireWritten(Strip strip, int tile) {
        if (times(strip)[tile] > now) {
            throw new IllegalStateException("tile " + tile + " is read before it is final");
        }
    }

    /** A strip that this machine has not written to was final from the start. */
    private long[] times(Strip strip) {
        return written.computeIfAbsent(strip.values, values -> new long[strip.end]);
    }
}
