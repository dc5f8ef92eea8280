package org.stokrig.internal.benchmarks;

import java.util.concurrent.locks.LockSupport;

/** Ends a fork whose parent is gone. A parent that is killed outright cannot end its forks itself. */
final class Parent {
    private static final String PROPERTY = "stokrig.bench.parent";
    private static final long PAUSE_NANOS = 250_000_000;

    private Parent() {}

    /** The JVM option that names this process to a fork. */
    static String option() {
        return "-D" + PROPERTY + "=" + ProcessHandle.current().pid();
    }

    /** In a fork that has that option, starts the watch. */
    static void watch() {
        Long pid = Long.getLong(PROPERTY);
        if (pid == null) {
            return;
        }
        Thread watch = new Thread(
                () -> {
                    do {
                        LockSupport.parkNanos(PAUSE_NANOS);
                    } while (isAncestor(pid, ProcessHandle.current()));
                    Runtime.getRuntime().halt(1);
                },
                "parent watch");
        watch.setDaemon(true);
        watch.start();
    }

    /** A dead parent still counts as alive until it is waited for, but its children are given to another at once. */
    private static boolean isAncestor(long pid, ProcessHandle process) {
        return process.parent()
                .filter(parent -> parent.pid() == pid || isAncestor(pid, parent))
                .isPresent();
    }
}
