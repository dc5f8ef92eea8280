package org.stokrig.cli.loop;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stokrig.cli.output.PointCells;
import org.stokrig.cli.output.Terminal;
import org.stokrig.internal.io.table.CsvOutput;
import org.stokrig.internal.io.table.Names;
import org.stokrig.internal.io.table.SeededRun;
import org.stokrig.internal.io.table.TableFormat;
import org.stokrig.internal.io.table.TableInput;
import org.stokrig.internal.storage.AtomicFile;
import org.stokrig.io.InputException;

/** The table of a loop's finished runs. Each is added as it arrives; between batches the whole is put in order. */
final class RunsFile {
    private final Path file;
    private final Setup setup;
    private final PointCells cells;
    private final Map<Key, SeededRun> runs = new LinkedHashMap<>();

    /** No two points share a seed. Unlike a point, a seed also survives a spreadsheet's rounding. */
    private record Key(String design, long seed) {
        static Key of(SeededRun run) {
            return new Key(run.design(), run.seed());
        }
    }

    RunsFile(Path file, Setup setup) {
        this.file = file;
        this.setup = setup;
        this.cells = new PointCells(setup.law());
    }

    /**
     * Reads the runs that are there.
     *
     * @param underWay the batch that was being made, one of whose lines a kill may have cut short
     */
    void load(List<SeededRun> underWay, Terminal terminal) {
        byte[] bytes;
        try {
            bytes = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
        } catch (IOException e) {
            throw new InputException(file.toString(), "cannot be read: " + AtomicFile.reason(e), e);
        }
        String text = new String(bytes, StandardCharsets.UTF_8);
        String header = CsvLog.line(SeededRun.header(setup.covariates()));
        String tail = text.substring(text.lastIndexOf('\n') + 1);
        TableInput input = TableInput.of(file, TableFormat.DETECT);
        if (text.startsWith(header) && !tail.isEmpty() && underWay.stream().anyMatch(run -> mayBeTorn(tail, run))) {
            terminal.note(file + ": the last line was cut short, so its run is made again");
            text = text.substring(0, text.length() - tail.length());
            input = TableInput.of(
                    new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                    file.toString(),
                    TableFormat.DETECT);
        }
        if (!text.isEmpty() && !text.equals(header)) {
            for (SeededRun run : SeededRun.read(input, setup.designs(), setup.covariates())) {
                SeededRun other = runs.put(Key.of(run), run);
                if (other != null && !other.equals(run)) {
                    throw new InputException(
                            file.toString(),
                            "two different runs of design " + Names.quote(run.design()) + " have the seed " + run.seed()
                                    + "; remove one",
                            null);
                }
            }
        }
    }

    /** A power cut can also leave zeros, and a cut can fall inside a character. */
    private boolean mayBeTorn(String tail, SeededRun run) {
        String start = CsvLog.line(cells.row(run.design(), run.x(), run.seed())).stripTrailing();
        String written = tail.replaceFirst("[\0\uFFFD]+$", "");
        return start.startsWith(written) || written.startsWith(start);
    }

    Path path() {
        return file;
    }

    Collection<SeededRun> all() {
        return Collections.unmodifiableCollection(runs.values());
    }

    boolean has(SeededRun run) {
        return runs.containsKey(Key.of(run));
    }

    void add(SeededRun run) {
        CsvLog.append(file, SeededRun.header(setup.covariates()), row(run));
        runs.put(Key.of(run), run);
    }

    /** Takes failed runs out, so that they are made again. */
    void forget(List<SeededRun> failed) {
        failed.forEach(run -> runs.remove(Key.of(run)));
        rewrite();
    }

    /** By design, point and seed, so that no result depends on which copy of the simulator was quicker. */
    void rewrite() {
        if (runs.isEmpty()) {
            // With no table, the folder is free for a corrected command.
            try {
                Files.deleteIfExists(file);
            } catch (IOException e) {
                throw new UncheckedIOException(file + ": cannot be removed: " + AtomicFile.reason(e), e);
            }
            return;
        }
        Comparator<SeededRun> order = Comparator.<SeededRun>comparingInt(
                        run -> setup.designs().indexOf(run.design()))
                .thenComparing(SeededRun::x, Arrays::compare)
                .thenComparingLong(SeededRun::seed);
        AtomicFile.write(file, writer -> {
            CsvOutput csv = new CsvOutput(writer, SeededRun.header(setup.covariates()));
            runs.values().stream().sorted(order).map(this::row).forEach(csv::row);
        });
    }

    private List<Object> row(SeededRun run) {
        return cells.row(run.design(), run.x(), run.seed(), run.failed() ? "NA" : run.response());
    }
}
