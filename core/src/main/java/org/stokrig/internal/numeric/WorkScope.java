package org.stokrig.internal.numeric;

import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a call into the library passes down to all of its work, on whichever thread {@link Parallel} runs it: where
 * helper threads come from, whose interrupt ends the work, and what must be freed if it fails.
 */
public final class WorkScope {
    private static final WorkScope OUTERMOST = new WorkScope(
            Executors.newCachedThreadPool(task -> {
                Thread thread = new Thread(task, "stokrig-helper");
                thread.setDaemon(true);
                return thread;
            }),
            null,
            null);

    private static final ThreadLocal<@Nullable WorkScope> CURRENT = new ThreadLocal<>();

    private final Executor executor;
    private final @Nullable Thread caller;
    private final @Nullable Set<Runnable> cleanups;

    private WorkScope(Executor executor, @Nullable Thread caller, @Nullable Set<Runnable> cleanups) {
        this.executor = executor;
        this.caller = caller;
        this.cleanups = cleanups;
    }

    public static WorkScope current() {
        WorkScope scope = CURRENT.get();
        return scope != null ? scope : OUTERMOST;
    }

    /** Runs {@code work} with helpers from this executor, or from the present one if it is null. */
    public static <T> T withExecutor(@Nullable Executor executor, Supplier<T> work) {
        WorkScope outer = current();
        if (executor == null || executor.equals(outer.executor)) {
            return work.get();
        }
        return new WorkScope(executor, outer.caller, outer.cleanups).call(work);
    }

    /** {@link #withExecutor} for work with no result. */
    public static void runWith(Executor executor, Runnable work) {
        withExecutor(executor, () -> {
            work.run();
            return executor;
        });
    }

    /** Runs {@code work} so that an interrupt of this thread ends it, and so that it leaves nothing if it fails. */
    public static <T> T cancellable(Supplier<T> work) {
        WorkScope outer = current();
        if (outer.caller != null) {
            return work.get();
        }
        Set<Runnable> cleanups = ConcurrentHashMap.newKeySet();
        try {
            return new WorkScope(outer.executor, Thread.currentThread(), cleanups).call(() -> {
                stopIfInterrupted();
                return work.get();
            });
        } catch (RuntimeException | Error failure) {
            cleanups.forEach(Runnable::run);
            throw failure;
        } finally {
            cleanups.clear();
        }
    }

    /**
     * Ends {@link #cancellable} work whose caller was interrupted. The caller's flag stays set. {@link Parallel} asks
     * before each task, so only a long loop outside it has to.
     */
    public static void stopIfInterrupted() {
        if (current().isInterrupted()) {
            throw interruption();
        }
    }

    /** Has {@code cleanup} run if the {@link #cancellable} work around this call fails. Returns what withdraws it. */
    public static Runnable onFailure(Runnable cleanup) {
        Set<Runnable> cleanups = current().cleanups;
        if (cleanups == null) {
            return () -> {};
        }
        cleanups.add(cleanup);
        return () -> cleanups.remove(cleanup);
    }

    static CancellationException interruption() {
        return new CancellationException("the fit was stopped, because its thread was interrupted");
    }

    boolean isInterrupted() {
        return caller != null && caller.isInterrupted();
    }

    public Executor executor() {
        return executor;
    }

    void run(Runnable work) {
        call(() -> {
            work.run();
            return this;
        });
    }

    private <T> T call(Supplier<T> work) {
        WorkScope outer = CURRENT.get();
        CURRENT.set(this);
        try {
            return work.get();
        } finally {
            // Removed, so that a thread of the caller's pool does not keep our class loader.
            if (outer == null) {
                CURRENT.remove();
            } else {
                CURRENT.set(outer);
            }
        }
    }
}
