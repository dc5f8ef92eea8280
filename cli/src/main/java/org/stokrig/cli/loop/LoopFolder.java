package org.stokrig.cli.loop;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.stokrig.cli.output.Outputs;
import org.stokrig.cli.output.PointCells;
import org.stokrig.cli.output.Terminal;
import org.stokrig.decision.Goal;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.table.SeededRun;
import org.stokrig.internal.storage.AtomicFile;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.internal.storage.Json;

/** The folder of one loop: what it was started with, the batch under way, the runs and the model. */
public final class LoopFolder implements AutoCloseable {
    private static final FileFormat FORMAT = new FileFormat("stokrig-run-state", 1);
    private static final String STATE = "run.json";
    private static final String RUNS = "runs.csv";
    private static final String FAILURES = "failures.csv";
    private static final String MODEL = "model.json";

    private final Path folder;
    private final Setup setup;
    private final Map<String, String> options;
    private final FileChannel lock;
    private final RunsFile runs;
    private List<SeededRun> batch = List.of();

    private record State(Map<String, String> options, List<SeededRun> batch) {}

    private LoopFolder(Path folder, Setup setup, Map<String, String> options, FileChannel lock) {
        this.folder = folder;
        this.setup = setup;
        this.options = options;
        this.lock = lock;
        this.runs = new RunsFile(folder.resolve(RUNS), setup);
    }

    /** Begins a loop, or takes up the one that the same command began. */
    public static LoopFolder open(Path folder, Setup setup, List<String> simulator, Goal goal, Terminal terminal) {
        if (Outputs.isDash(folder) || (Files.exists(folder) && !Files.isDirectory(folder))) {
            throw new BadInputException("--out " + folder + " must be a folder");
        }
        for (String name : List.of(STATE, RUNS, FAILURES, MODEL)) {
            if (Files.exists(folder.resolve(name)) && !Files.exists(folder.resolve(STATE))) {
                throw new BadInputException(
                        folder.resolve(name) + " is not from stokrig run, and would be replaced; name another --out");
            }
            AtomicFile.prepare(folder.resolve(name));
        }
        Outputs.makeFolder(folder);
        LoopFolder opened = new LoopFolder(folder, setup, options(setup, simulator, goal), lock(folder));
        try {
            opened.load(terminal);
            return opened;
        } catch (RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    /** Those that say what the runs mean and which are made. The budget, the target and the limits may change. */
    private static Map<String, String> options(Setup setup, List<String> simulator, Goal goal) {
        double[][] sample = setup.law().atoms();
        Map<String, String> options = new LinkedHashMap<>();
        options.put(
                "--simulator",
                simulator.stream()
                        .map(word -> word.matches("\\S+") ? word : "'" + word + "'")
                        .collect(Collectors.joining(" ")));
        options.put("--designs", String.join(",", setup.designs()));
        options.put("the covariates", String.join(",", setup.covariates()));
        options.put(
                "the law",
                setup.law()
                        + (sample.length == 0 ? "" : " with hash " + Integer.toHexString(Arrays.deepHashCode(sample))));
        options.put("--m", Integer.toString(setup.points()));
        options.put("--n", Integer.toString(setup.replications()));
        options.put("--seed", Long.toString(setup.seed()));
        options.put("the goal", goal.toString());
        return options;
    }

    private static FileChannel lock(Path folder) {
        try {
            FileChannel channel =
                    FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (isLockedByAnother(channel)) {
                channel.close();
                throw new BadInputException(
                        "another stokrig run is at work in " + folder + "; wait for it, or name another --out");
            }
            return channel;
        } catch (IOException e) {
            throw new UncheckedIOException(folder + ": cannot be written: " + AtomicFile.reason(e), e);
        }
    }

    private static boolean isLockedByAnother(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException inThisProcess) {
            return true;
        } catch (IOException mountHasNoLocks) {
            return false;
        }
    }

    private void load(Terminal terminal) {
        if (Files.exists(folder.resolve(STATE))) {
            State state = FORMAT.read(folder.resolve(STATE), LoopFolder::fromJson);
            Optional<String> changed = options.keySet().stream()
                    .filter(name ->
                            !Objects.equals(options.get(name), state.options().get(name)))
                    .findFirst();
            if (changed.isEmpty()) {
                batch = state.batch();
                runs.load(batch, terminal);
            } else if (Files.exists(runs.path())) {
                throw new BadInputException(folder + " holds the runs of another command: " + changed.get() + " was "
                        + state.options().get(changed.get()) + ", and is now " + options.get(changed.get())
                        + "; give the same, or name another --out");
            }
        }
        begin(batch);
        runs.rewrite();
    }

    private static State fromJson(JsonNode json) {
        Map<String, String> options = new LinkedHashMap<>();
        JsonNode given = Fields.object(json, "options");
        given.fieldNames().forEachRemaining(name -> options.put(name, Fields.text(given, name)));
        return new State(
                options,
                Fields.list(json, "batch").stream()
                        .map(run -> new SeededRun(
                                Fields.text(run, "design"),
                                Setup.boxed(Fields.numbers(run, "point")),
                                Fields.whole(run, "seed"),
                                Double.NaN))
                        .toList());
    }

    /** Records the runs that are about to be made, so that a later start makes the rest of these very ones. */
    void begin(List<SeededRun> next) {
        ObjectNode json = FORMAT.newDocument();
        options.forEach(json.putObject("options")::put);
        ArrayNode list = json.putArray("batch");
        next.forEach(run -> list.addObject()
                .put("design", run.design())
                .put("seed", run.seed())
                .set("point", Json.array(run.x())));
        Json.write(json, folder.resolve(STATE));
        batch = next;
    }

    /** The runs of the batch that have no result yet. */
    List<SeededRun> unfinished() {
        return batch.stream().filter(run -> !runs.has(run)).toList();
    }

    RunsFile runs() {
        return runs;
    }

    void logFailure(SeededRun run, String problem) {
        List<String> header = new ArrayList<>(SeededRun.header(setup.covariates()));
        header.set(header.size() - 1, "message");
        CsvLog.append(failures(), header, new PointCells(setup.law()).row(run.design(), run.x(), run.seed(), problem));
    }

    public Path failures() {
        return folder.resolve(FAILURES);
    }

    public Path model() {
        return folder.resolve(MODEL);
    }

    public Path runsFile() {
        return runs.path();
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(folder + ": " + AtomicFile.reason(e), e);
        }
    }
}
