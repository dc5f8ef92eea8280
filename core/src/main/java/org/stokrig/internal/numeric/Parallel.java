package org.stokrig.internal.numeric;

import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on the calling thread, and on helpers from the {@link WorkScope}'s executor. It never waits for a
 * helper to start, so an executor that is busy, or that runs the caller itself, cannot block it.
 */
public final class Parallel {
    /** Waits inside a factorisation last microseconds, while waking a parked thread takes tens of them. */
    private static final int SPINS = 2000;

    private static final int YIELDS = 2000;
    private static final long NAP_NANOS = 100_000;

    private final int count;
    private final WorkScope scope;
    private volatile IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger finished = new AtomicInteger();
    private int failedIndex = Integer.MAX_VALUE;
    private volatile @Nullable Throwable failure;

    private Parallel(WorkScope scope, int count, IntConsumer task) {
        this.scope = scope;
        this.count = count;
        this.task = task;
    }

    /**
     * Runs tasks 0 to {@code count - 1} on at most {@code threads} threads. They are started in order, so a task may
     * wait for an earlier one. If tasks throw, later ones may be skipped, and the earliest task's exception is thrown.
     */
    public static void forEach(int threads, int count, IntConsumer task) {
        WorkScope scope = WorkScope.current();
        int helpers = Math.min(threads, count) - 1;
        if (helpers <= 0) {
            for (int i = 0; i < count; i++) {
                if (scope.isInterrupted()) {
                    throw WorkScope.interruption();
                }
                task.accept(i);
            }
            return;
        }
        Parallel job = new Parallel(scope, count, task);
        job.startHelpers(helpers);
        job.work();
        for (int waited = 0; job.finished.get() < count; waited = pause(waited)) {}
        // A helper that still waits in the executor's queue must not keep the task's matrices.
        job.task = index -> {};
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

    private void startHelpers(int helpers) {
        try {
            for (int i = 0; i < helpers; i++) {
                scope.executor().execute(() -> scope.run(this::work));
            }
        } catch (RejectedExecutionException full) {
            // The threads that did start do all the work.
        } catch (RuntimeException | Error thrown) {
            // Not thrown at once, as the helpers that did start may be at work on the caller's memory.
            record(count, thrown);
        }
    }

    private void work() {
        while (true) {
            if (failure != null || scope.isInterrupted()) {
                skipTheRest();
                return;
            }
            int index = next.getAndIncrement();
            if (index >= count) {
                return;
            }
            try {
                task.accept(index);
            } catch (RuntimeException | Error thrown) {
                record(index, thrown);
            } finally {
                finished.incrementAndGet();
            }
        }
    }

    /** Claims them in one step, so that no task that has started waits for one that is skipped. */
    private void skipTheRest() {
        int first = next.getAndSet(count);
        if (first < count) {
            if (failure == null) {
                record(first, WorkScope.interruption());
            }
            finished.addAndGet(count - first);
        }
    }

    private synchronized void record(int index, Throwable thrown) {
        if (index < failedIndex) {
            failedIndex = index;
            failure = thrown;
        }
    }
}
