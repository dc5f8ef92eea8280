package org.stokrig.internal.verification.studies;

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
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.results.Protocol;
import org.stokrig.internal.results.SavedCell;
import org.stokrig.internal.results.StudyResults;
import org.stokrig.internal.results.StudySettings;
import org.stokrig.internal.storage.AtomicFile;
import org.stokrig.io.InputException;

/** A study's saved progress: in the folder {@code cells}, what was asked for and one file for each finished cell. */
final class Store implements AutoCloseable {

    private final Path folder;
    private final Path cells;
    private final FileChannel lock;
    private final Results results = new Results();
    private final List<String> commands = new ArrayList<>();
    private Protocol protocol = Protocol.AUTHORS;

    /** Takes the folder for this process alone. The system gives it back if the process dies. */
    Store(Path folder) {
        this.folder = folder;
        this.cells = folder.resolve(StudySettings.FOLDER);
        if (Files.exists(folder.resolve(StudyResults.ROWS)) && !Files.exists(cells.resolve(StudySettings.FILE_NAME))) {
            throw new BadInputException(folder + " holds a " + StudyResults.ROWS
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
        Path file = cells.resolve(StudySettings.FILE_NAME);
        protocol = Objects.requireNonNullElse(request.protocol(), protocol);
        if (Files.exists(file)) {
            StudySettings saved = StudySettings.FORMAT.read(file);
            protocol = Protocol.of(saved.protocol());
            if (request.protocol() != null && request.protocol() != protocol) {
                throw new BadInputException(folder + " holds results of the protocol " + protocol
                        + "; name another folder with --out, as a folder has one protocol");
            }
            commands.addAll(saved.commands());
            boolean sameSeed = saved.seed() == request.seed();
            if (!sameSeed || !(use == Study.Folder.SHARED || commands.contains(request.toString()))) {
                throw new BadInputException(folder + " holds results of other settings ("
                        + String.join("; ", commands) + "); name another folder with --out"
                        + (sameSeed ? ", or add to these with --add" : ", as a folder has one seed"));
            }
        }
        readCells(request.seed());
        if (!commands.contains(request.toString())) {
            commands.add(request.toString());
            StudySettings.FORMAT.write(new StudySettings(request.seed(), Optional.of(protocol), commands), file);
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
            CellResult result = readCell(file);
            if (result.seed() != seed || result.protocol() != protocol) {
                String other = result.seed() != seed ? "seed" : "protocol";
                throw new InputException(
                        file.toString(), "this cell has another " + other + " than the study; remove it", null);
            }
            results.add(result);
        }
    }

    private static CellResult readCell(Path file) {
        SavedCell saved = SavedCell.FORMAT.read(file);
        try {
            return CellResult.of(saved);
        } catch (BadInputException e) {
            throw new InputException(file.toString(), String.valueOf(e.getMessage()), e);
        }
    }

    /**
     * The file is named after all of its rows, so it replaces none that has others. A row that is in two counts once.
     */
    void save(CellResult result) {
        List<Row> rows = result.scores().stream().map(Score::row).toList();
        UUID name = UUID.nameUUIDFromBytes(rows.toString().getBytes(StandardCharsets.UTF_8));
        SavedCell.FORMAT.write(
                result.toSaved(), cells.resolve(rows.get(0).problem() + "-" + name + "-" + result.macro() + ".json"));
        synchronized (results) {
            results.add(result);
        }
    }

    /** Not to be read while cells are being saved. */
    Results results() {
        return results;
    }

    Protocol protocol() {
        return protocol;
    }

    /** Those that would make these results in a new folder. */
    List<String> commands() {
        return commands.stream()
                .map(command -> protocol == Protocol.AUTHORS ? command : command + " --protocol " + protocol)
                .toList();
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
