package org.stokrig.internal.storage;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a file whole or not at all: first beside its place, then renamed over it. */
public final class AtomicFile {
    private static final Pattern DESCRIPTOR = Pattern.compile("/dev/std(out|err)|/(dev|proc/self)/fd/\\d+");

    /** Linux's own limit. */
    private static final int MOST_LINKS = 40;

    private AtomicFile() {}

    /** Produces the text of a file. */
    public interface Content {
        void writeTo(Writer writer) throws IOException;
    }

    /** Writes UTF-8 text, and makes the folder if there is none. */
    public static void write(Path file, Content content) {
        write(file, content, null);
    }

    /** As {@link #write}, unless the file is no longer at this version. Of several who try at once, one succeeds. */
    public static boolean replaceIfStill(FileVersion version, Path file, Content content) {
        return write(file, content, version);
    }

    private static boolean write(Path file, Content content, @Nullable FileVersion expected) {
        Path target = target(file);
        try {
            if (isWrittenInPlace(target)) {
                try (Writer writer = Files.newBufferedWriter(target, StandardOpenOption.APPEND)) {
                    content.writeTo(writer);
                }
                return true;
            }
            return replace(target, content, expected);
        } catch (IOException e) {
            throw unwritable(file, e);
        } catch (UncheckedIOException e) {
            throw unwritable(file, Objects.requireNonNull(e.getCause()));
        }
    }

    /** A pipe or a device cannot be replaced, and a file that the shell opened with >> must not be. */
    private static boolean isWrittenInPlace(Path target) {
        return isDescriptor(target) || (Files.exists(target) && !Files.isRegularFile(target));
    }

    private static boolean isDescriptor(Path path) {
        return DESCRIPTOR.matcher(path.toString()).matches();
    }

    /**
     * Fails now as {@link #write} would later, and removes the drafts that killed writers left in the file's folder. It
     * makes no folder, and does not open a pipe, whose reader would take that for the end.
     */
    public static void prepare(Path file) {
        Path target = target(file);
        try {
            if (Files.isDirectory(target)) {
                throw new FileSystemException(file.toString(), null, "it is a folder");
            }
            if (Files.exists(target) || isDescriptor(target)) {
                requireAccess(target);
            }
            if (!isWrittenInPlace(target)) {
                Path folder = nearestFolder(target);
                Draft.removeAbandoned(folder);
                try (Draft draft = Draft.in(folder)) {
                    // One byte shows a disk that is full already.
                    draft.channel().write(ByteBuffer.allocate(1));
                }
            }
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    /** The last folder that exists on the way to a file. Whatever names come after it must be possible there. */
    private static Path nearestFolder(Path target) throws IOException {
        Path folder = Objects.requireNonNull(target.getParent());
        while (!Files.exists(folder) && folder.getParent() != null) {
            folder = folder.getParent();
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new FileAlreadyExistsException(folder.toString());
        }
        for (Path name : target.subpath(folder.getNameCount(), target.getNameCount())) {
            try {
                folder.getFileSystem().provider().checkAccess(folder.resolve(name));
            } catch (NoSuchFileException free) {
                // Any other failure is the name's, such as its length.
            }
        }
        return folder;
    }

    private static void requireAccess(Path file) throws IOException {
        file.getFileSystem().provider().checkAccess(file, AccessMode.WRITE);
    }

    /** Whether writing to one path would write to the other. The answer holds while the file is being replaced. */
    public static boolean isSamePlace(Path one, Path other) {
        return target(one).equals(target(other));
    }

    /** Where a path leads through its links, even if nothing is there yet. It stops at a name such as /dev/stdout. */
    public static Path target(Path file) {
        try {
            return follow(file.toAbsolutePath(), MOST_LINKS);
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    private static Path follow(Path path, int linksLeft) throws IOException {
        Path parent = path.getParent();
        if (parent == null || isDescriptor(path)) {
            return path;
        }
        if (Files.isSymbolicLink(path)) {
            if (linksLeft == 0) {
                throw new FileSystemException(path.toString(), null, "its links form a loop");
            }
            return follow(parent.resolve(Files.readSymbolicLink(path)), linksLeft - 1);
        }
        return Files.exists(path)
                ? path.toRealPath()
                : follow(parent, linksLeft).resolve(path.getFileName());
    }

    private static UncheckedIOException unwritable(Path file, IOException e) {
        return new UncheckedIOException(file + ": cannot be written: " + reason(e), e);
    }

    /** Why a file operation failed, in a few words. */
    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file";
        }
        if (e instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is not a folder";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        return e instanceof FileSystemException system && system.getReason() != null
                ? system.getReason()
                : String.valueOf(e.getMessage());
    }

    private static boolean replace(Path target, Content content, @Nullable FileVersion expected) throws IOException {
        Path folder = Objects.requireNonNull(target.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        boolean exists = Files.exists(target);
        if (exists) {
            requireAccess(target);
        }
        try (Draft draft = Draft.in(folder)) {
            if (exists) {
                copyPermissions(target, draft.path());
            }
            Writer writer = new BufferedWriter(
                    new OutputStreamWriter(Channels.newOutputStream(draft.channel()), StandardCharsets.UTF_8));
            content.writeTo(writer);
            writer.flush();
            draft.channel().force(true);
            if (expected != null) {
                return renameIfStill(expected, draft.path(), target);
            }
            Files.move(draft.path(), target, StandardCopyOption.ATOMIC_MOVE);
            return true;
        }
    }

    /**
     * The old file's lock makes the comparison and the renaming one step among processes, and the monitor among
     * threads. Whoever waited for the lock then finds another file at the path.
     */
    private static synchronized boolean renameIfStill(FileVersion expected, Path draft, Path target)
            throws IOException {
        try (FileChannel old = FileChannel.open(target, StandardOpenOption.WRITE)) {
            Draft.lockIfPossible(old);
            if (!FileVersion.of(target).equals(expected)) {
                return false;
            }
            if (expected.key() != null) {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
                return true;
            }
        }
        // Windows, whose files have no key, does not replace a file that is open.
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        return true;
    }

    private static void copyPermissions(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (view != null) {
            Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(from);
            // Some mounts show one mode for all files, and refuse to set any.
            if (!permissions.equals(view.readAttributes().permissions())) {
                view.setPermissions(permissions);
            }
        }
    }
}
