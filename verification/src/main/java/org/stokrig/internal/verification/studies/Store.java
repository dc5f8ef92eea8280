package org.stokrig.internal.verification.studies;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.UUID;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.storage.AtomicFile;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.internal.storage.Json;
import org.stokrig.io.InputException;

/** A study's saved progress: in the folder {@code cells}, what was asked for and one file for each finished cell. */
final class Store implements AutoCloseable {
    private static final FileFormat SETTINGS = new FileFormat("stokrig-study-settings", 1);
    private static final String SETTINGS_FILE = "settings.json";

    private final Path folder;
    private final Path cells;
    private final FileChannel lock;
    private final Results results = new Results();
    private final List<String> commands = new ArrayList<>();

    /** Takes the folder for this process alone. The system gives it back if the process dies. */
    Store(Path folder) {
        this.folder = folder;
        this.cells = folder.resolve("cells");
        if (Files.exists(folder.resolve(StudyFiles.TABLE)) && !Files.exists(cells.resolve(SETTINGS_FILE))) {
            throw new BadInputException(folder + " holds a " + StudyFiles.TABLE
                    + " without its saved cells; name another folder with --out");
        }
        try {
            Files.createDirectories(cells);
            lock = FileChannel.open(cells.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock(lock)) {
                lock.close();
                throw new BadInputException("another study is running in " + folder);
            }
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException inThisProcess) {
            return false;
        }
    }

    /** Refuses a request that does not belong here, or else records it and reads the finished cells. */
    void begin(Request request, Study.Folder use) {
        Path file = cells.resolve(SETTINGS_FILE);
        if (Files.exists(file)) {
            long seed = SETTINGS.read(file, json -> {
                commands.addAll(Fields.texts(json, "commands"));
                return Fields.whole(json, "seed");
            });
            boolean sameSeed = seed == request.seed();
            if (!sameSeed || !(use == Study.Folder.SHARED || commands.contains(request.toString()))) {
                throw new BadInputException(folder + " holds results of other settings ("
                        + String.join("; ", commands) + "); name another folder with --out"
                        + (sameSeed ? ", or add to these with --add" : ", as a folder has one seed"));
            }
        }
        readCells(request.seed());
        if (!commands.contains(request.toString())) {
            commands.add(request.toString());
            ObjectNode json = SETTINGS.newDocument().put("seed", request.seed());
            Json.write(json.set("commands", Json.array(commands)), file);
        }
    }

    private void readCells(long seed) {
        TreeSet<Path> files = new TreeSet<>();
        try (DirectoryStream<Path> found = Files.newDirectoryStream(cells, "*-*.json")) {
            found.forEach(files::add);
        } catch (IOException e) {
            throw unusable(e);
        }
        for (Path file : files) {
            CellResult result = CellResult.FORMAT.read(file, CellResult::fromJson);
            if (result.seed() != seed) {
                throw new InputException(file.toString(), "this cell has another seed than the study; remove it", null);
            }
            results.add(result);
        }
    }

    /** A cell that is computed twice gets the same file, and counts once. */
    void save(CellResult result) {
        Row first = result.scores().get(0).row();
        UUID name = UUID.nameUUIDFromBytes(Json.text(first.toJson()).getBytes(StandardCharsets.UTF_8));
        Json.write(result.toJson(), cells.resolve(first.problem() + "-" + name + "-" + result.macro() + ".json"));
        synchronized (results) {
            results.add(result);
        }
    }

    /** Not to be read while cells are being saved. */
    Results results() {
        return results;
    }

    List<String> commands() {
        return commands;
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private UncheckedIOException unusable(IOException e) {
        return new UncheckedIOException(cells + ": cannot be used: " + AtomicFile.reason(e), e);
    }
}
