package org.stokrig.internal.numeric;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on the calling thread and on helpers from one shared pool. */
public final class Parallel {
    /** Waits inside a factorisation last microseconds, while waking a parked thread takes tens of them. */
    private static final int SPINS = 2000;

    private static final int YIELDS = 2000;
    private static final long NAP_NANOS = 100_000;

    private static final Executor HELPERS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "stokrig-helper");
        thread.setDaemon(true);
        return thread;
    });

    private final int count;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger finished = new AtomicInteger();
    private int failedIndex = Integer.MAX_VALUE;
    private volatile @Nullable Throwable failure;

    private Parallel(int count, IntConsumer task) {
        this.count = count;
        this.task = task;
    }

    /**
     * Runs tasks 0 to {@code count - 1} on at most {@code threads} threads. They are started in order, so a task may
     * wait for an earlier one. If tasks throw, later ones may be skipped, and the earliest task's exception is thrown.
     */
    public static void forEach(int threads, int count, IntConsumer task) {
        int helpers = Math.min(threads, count) - 1;
        if (helpers <= 0) {
            for (int i = 0; i < count; i++) {
                task.accept(i);
            }
            return;
        }
        Parallel job = new Parallel(count, task);
        for (int i = 0; i < helpers; i++) {
            HELPERS.execute(job::work);
        }
        job.work();
        for (int waited = 0; job.finished.get() < count; waited = pause(waited)) {}
        if (job.failure instanceof RuntimeException exception) {
            throw exception;
        }
        if (job.failure instanceof Error error) {
            throw error;
        }
    }

    /** The results of tasks 0 to {@code count - 1}, in order. */
    public static <T> List<T> map(int threads, int count, IntFunction<T> task) {
        var results = new AtomicReferenceArray<T>(count);
        forEach(threads, count, i -> results.set(i, task.apply(i)));
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    /** One step of a wait that first spins, then yields, then sleeps. Returns the next value of {@code waited}. */
    @SuppressWarnings("ThreadPriorityCheck")
    public static int pause(int waited) {
        if (waited < SPINS) {
            Thread.onSpinWait();
        } else if (waited < SPINS + YIELDS) {
            Thread.yield();
        } else {
            LockSupport.parkNanos(NAP_NANOS);
            return waited;
        }
        return waited + 1;
    }

    private void work() {
        while (true) {
            // Read before claiming: only a task later than a failed one may be skipped, as none waits for it.
            boolean skip = failure != null;
            int index = next.getAndIncrement();
            if (index >= count) {
                return;
            }
            try {
                if (!skip) {
                    task.accept(index);
                }
            } catch (RuntimeException | Error thrown) {
                record(index, thrown);
            } finally {
                finished.incrementAndGet();
            }
        }
    }

    private synchronized void record(int index, Throwable thrown) {
        if (index < failedIndex) {
            failedIndex = index;
            failure = thrown;
        }
    }
}
