package org.stokrig.internal.benchmarks;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;

/**
 * The time in which a command starts forks. It keeps a second {@code bench} out, which JMH's own lock does only while a
 * fork runs, and it ends the forks if the command is interrupted.
 */
public final class Session implements AutoCloseable {
    private final @Nullable FileChannel lock;
    private final Thread endForks =
            new Thread(() -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly));

    private Session(@Nullable FileChannel lock) {
        this.lock = lock;
        Runtime.getRuntime().addShutdownHook(endForks);
    }

    public static Session open() {
        return new Session(lock(Path.of(System.getProperty("java.io.tmpdir"), "stokrig-bench.lock")));
    }

    /** Null where the file is another user's, or its folder has no locks. JMH's lock is then the only one. */
    private static @Nullable FileChannel lock(Path file) {
        try {
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() != null) {
                return channel;
            }
            channel.close();
        } catch (IOException | OverlappingFileLockException noLock) {
            return null;
        }
        throw new BadInputException(
                "another stokrig bench is running here, and each would slow the other; wait for it to end");
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(endForks);
            if (lock != null) {
                lock.close();
            }
        } catch (IllegalStateException | IOException ending) {
            // The lock ends with the process.
        }
    }

    /** Waits for good if the JVM is ending, so that the forks which that kills are not written down as crashes. */
    static void stopIfEnding() {
        try {
            Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
        } catch (IllegalStateException ending) {
            Runtime.getRuntime().exit(1);
        }
    }
}
