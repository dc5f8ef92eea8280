package org.stokrig.internal.backends;

import java.lang.ref.Cleaner;
import java.lang.ref.PhantomReference;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.stokrig.internal.failure.LackOfMemoryException;
import org.stokrig.internal.numeric.WorkScope;

/**
 * The life of one matrix outside the heap. It is freed when it is closed, when the fit that made it fails, or when its
 * owner is collected, but never while a thread works on it. Such matrices and the heap share Java's memory limit.
 */
public final class OffHeap {
    private static final long FIRST_COLLECTION = 1L << 30;

    private static final Set<OffHeap> LIVE = ConcurrentHashMap.newKeySet();
    private static final AtomicLong HELD = new AtomicLong();
    private static long leastSinceCollection;

    private final long bytes;
    private final Runnable free;
    private final PhantomReference<Object> owner;
    private final AtomicBoolean closed = new AtomicBoolean();
    /** The threads at work, and one more until it is closed. */
    private final AtomicInteger users = new AtomicInteger(1);

    private volatile Runnable leaveScope = () -> {};

    private OffHeap(Object owner, long bytes, Runnable free) {
        this.owner = new PhantomReference<>(owner, null);
        this.bytes = bytes;
        this.free = free;
    }

    /** Starts its thread only if a backend needs it. */
    private static final class Collector {
        static final Cleaner CLEANER = Cleaner.create();
    }

    /** Takes charge of memory that {@code free} gives back. That action must not refer to the owner. */
    public static OffHeap track(Object owner, long bytes, Runnable free) {
        OffHeap memory = new OffHeap(owner, bytes, free);
        HELD.addAndGet(bytes);
        LIVE.add(memory);
        memory.leaveScope = WorkScope.onFailure(memory::close);
        Collector.CLEANER.register(owner, memory::close);
        return memory;
    }

    /**
     * Refuses an allocation that the limit has no room for. The collector cannot see this memory fill, so a collection
     * is also asked for whenever it has doubled.
     */
    public static synchronized void makeRoom(long bytes) {
        leastSinceCollection = Math.min(leastSinceCollection, held());
        if (bytes > available() || held() > FIRST_COLLECTION + 2 * leastSinceCollection) {
            collect();
            leastSinceCollection = held();
        }
        if (bytes > available()) {
            throw new LackOfMemoryException(String.format(
                    Locale.ROOT,
                    "a matrix outside the heap needs %.0f MB, but %.0f MB of Java's limit are left; release() models"
                            + " that are no longer needed, or raise the limit with -Xmx (for the stokrig command, in"
                            + " JAVA_OPTS)",
                    bytes / 1e6,
                    available() / 1e6));
        }
    }

    /** The bytes of all matrices outside the heap. */
    public static long held() {
        return HELD.get();
    }

    /** The bytes that may still be taken, in the heap or outside it. */
    public static long available() {
        Runtime runtime = Runtime.getRuntime();
        return Math.max(0, runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory() - held());
    }

    /** Collects garbage, and frees the matrices of dead owners without waiting for the cleaner's thread. */
    public static void collect() {
        System.gc();
        LIVE.stream().filter(memory -> memory.owner.refersTo(null)).forEach(OffHeap::close);
    }

    /** Keeps the memory until {@link #leave}. */
    public void enter() {
        if (users.getAndUpdate(count -> count == 0 ? 0 : count + 1) == 0) {
            throw new IllegalStateException("this factor is closed");
        }
    }

    public void leave() {
        if (users.decrementAndGet() == 0) {
            free.run();
            HELD.addAndGet(-bytes);
            LIVE.remove(this);
            leaveScope.run();
        }
    }

    /** Frees the memory as soon as no thread works on it. May be called twice. */
    public void close() {
        if (closed.compareAndSet(false, true)) {
            leave();
        }
    }
}
