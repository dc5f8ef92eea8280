package org.stokrig.internal.storage;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * A temporary file beside the one that it will replace. Its writer holds a lock on it, which the system releases
 * however the writer ends. So a draft that can be locked was abandoned, and anyone may remove it.
 */
final class Draft implements AutoCloseable {
    private static final Pattern NAME = Pattern.compile("\\.stokrig-[0-9a-f]{1,16}\\.tmp");

    /** The names of this JVM's drafts. To open and close one a second time would release its lock. */
    private static final Set<String> OWN = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final FileChannel channel;
    private final Thread cleanup;

    private Draft(Path path) throws IOException {
        this.path = path;
        OWN.add(String.valueOf(path.getFileName()));
        try {
            this.channel = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        } catch (IOException e) {
            OWN.remove(String.valueOf(path.getFileName()));
            throw e;
        }
        this.cleanup = new Thread(() -> path.toFile().deleteOnExit());
        watch(Runtime.getRuntime()::addShutdownHook, cleanup);
    }

    static Draft in(Path folder) throws IOException {
        while (true) {
            String name =
                    ".stokrig-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
            Draft draft = new Draft(folder.resolve(name));
            lockIfPossible(draft.channel);
            // Before it was locked, it could be taken for an abandoned one.
            if (Files.exists(draft.path)) {
                return draft;
            }
            draft.close();
        }
    }

    /** Waits for the file's lock. Some network mounts have no locks, and are written to all the same. */
    static void lockIfPossible(FileChannel channel) {
        try {
            // A byte beyond any content, since on Windows a lock also keeps readers out.
            channel.lock(Long.MAX_VALUE - 1, 1, false);
        } catch (IOException noLocks) {
            // If the thread was interrupted instead, the channel is now closed, and its next use says so.
        }
    }

    /** Removes the drafts that a kill or a power cut left in a folder, as far as it is allowed to. */
    static synchronized void removeAbandoned(Path folder) {
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, Draft::isOfAnotherProcess)) {
            drafts.forEach(Draft::removeIfAbandoned);
        } catch (IOException | DirectoryIteratorException unlisted) {
            // A folder may be writable though it cannot be listed.
        }
    }

    private static boolean isOfAnotherProcess(Path file) {
        String name = String.valueOf(file.getFileName());
        return NAME.matcher(name).matches()
                && !OWN.contains(name)
                && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS);
    }

    private static void removeIfAbandoned(Path draft) {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE);
                FileLock lock = channel.tryLock()) {
            if (lock != null) {
                Files.delete(draft);
            }
        } catch (IOException notOurs) {
            // It is another user's, or has just been renamed, or lies where there are no locks to tell by.
        }
    }

    Path path() {
        return path;
    }

    FileChannel channel() {
        return channel;
    }

    /** Removes the draft, unless it was renamed. */
    @Override
    public void close() throws IOException {
        try (channel) {
            Files.deleteIfExists(path);
        } finally {
            OWN.remove(String.valueOf(path.getFileName()));
            watch(Runtime.getRuntime()::removeShutdownHook, cleanup);
        }
    }

    /** A hook removes the draft after Ctrl-C. Once the JVM is shutting down, hooks can no longer be changed. */
    private static void watch(Consumer<Thread> change, Thread hook) {
        try {
            change.accept(hook);
        } catch (IllegalStateException shuttingDown) {
            // The write goes on, for a caller that saves its model at exit.
        }
    }
}
