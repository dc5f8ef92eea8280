package org.stokrig.internal.verification.studies;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.stokrig.internal.failure.LackOfMemoryException;
import org.stokrig.internal.results.StudyResults;
import org.stokrig.internal.results.Units;

/** Computes the cells that a folder lacks, and writes its result files. */
public final class Study {
    /** Whether a folder may hold the results of other requests with the same seed. */
    public enum Folder {
        OWN,
        SHARED
    }

    private final Request request;
    private final Store store;
    private final CellRunner runner;
    private final Consumer<String> notes;

    private Study(Request request, Store store, CellRunner runner, Consumer<String> notes) {
        this.request = request;
        this.store = store;
        this.runner = runner;
        this.notes = notes;
    }

    /**
     * Runs a study, or the rest of one.
     *
     * @param notes takes progress and warnings
     * @return the contents of the files, which cover every cell in the folder
     * @throws IllegalArgumentException if the folder holds results of other settings, or is in use, or a cell does not
     *     fit into memory
     */
    public static StudyResults run(
            Request request, Path folder, Folder use, CellRunner runner, Consumer<String> notes) {
        try (Store store = new Store(folder)) {
            store.begin(request, use);
            Study study = new Study(request, store, runner, notes);
            SortedMap<Row, Integer> rows = request.rows(store.protocol());
            study.complete(rows);
            study.complete(study.confirmations(rows));
            study.showFailures();
            StudyResults results = StudyTables.of(store.results(), request.seed(), store.protocol(), store.commands());
            results.write(folder);
            return results;
        }
    }

    private void complete(SortedMap<Row, Integer> rows) {
        List<Cell> cells = missing(rows);
        if (rows.keySet().stream().anyMatch(row -> store.results().has(row, 0))) {
            notes.accept("going on from the saved cells, with " + cells.size() + " left");
        }
        if (cells.isEmpty()) {
            return;
        }
        Progress progress = new Progress(cells, notes, System::nanoTime);
        if (compute(cells, progress).isEmpty()) {
            return;
        }
        // Cells that ran side by side shared the memory.
        List<Cell> refused = missing(rows);
        notes.accept("short of memory, so trying again one at a time, with " + Units.count(refused.size(), "cell")
                + " left");
        for (Cell cell : refused) {
            compute(List.of(cell), progress).ifPresent(lack -> {
                throw new LackOfMemoryException(
                        "the cell of " + describe(cell.rows().get(0)) + " does not fit into memory: " + lack.reason()
                                + ". Finished cells are kept, and the same command goes on from them");
            });
        }
    }

    /** Saves the cells that end, and returns a lack of memory if any had one. */
    private Optional<CellOutcome.LackOfMemory> compute(List<Cell> cells, Progress progress) {
        Queue<CellOutcome.LackOfMemory> lacks = new ConcurrentLinkedQueue<>();
        runner.run(cells, outcome -> {
            if (outcome instanceof CellResult result) {
                store.save(result);
                progress.count(result);
            } else {
                lacks.add((CellOutcome.LackOfMemory) outcome);
            }
        });
        return Optional.ofNullable(lacks.peek());
    }

    /**
     * One macro replication of everything before the next, and in each the longest first, so that cores end together.
     */
    private List<Cell> missing(SortedMap<Row, Integer> rows) {
        Map<List<Object>, List<Row>> groups = new LinkedHashMap<>();
        rows.keySet()
                .forEach(row -> groups.computeIfAbsent(Cell.sharedWork(row), unused -> new ArrayList<>())
                        .add(row));
        List<Cell> cells = new ArrayList<>();
        for (List<Row> group : groups.values()) {
            int macros = rows.getOrDefault(group.get(0), 0);
            for (int macro = 0; macro < macros; macro++) {
                int number = macro;
                List<Row> lacking = group.stream()
                        .filter(row -> !store.results().has(row, number))
                        .toList();
                if (!lacking.isEmpty()) {
                    cells.add(new Cell(lacking, macro, request.seed(), store.protocol()));
                }
            }
        }
        cells.sort(Comparator.comparingInt(Cell::macro).thenComparingDouble(cell -> -cell.weight()));
        return cells;
    }

    /** Planning's second stage, whose sizes come from its first. */
    private SortedMap<Row, Integer> confirmations(SortedMap<Row, Integer> asked) {
        SortedMap<Row, Integer> rows = new TreeMap<>();
        for (Planning plan : Planning.of(store.results())) {
            if (asked.containsKey(plan.pilot())) {
                plan.confirmation()
                        .ifPresentOrElse(
                                row -> rows.put(row, request.macrosOf(row.experiment())),
                                () -> notes.accept("warning: the line of " + describe(plan.pilot())
                                        + " falls too slowly for its prediction to be simulated"));
            }
        }
        return rows;
    }

    private void showFailures() {
        for (Row row : store.results().rows()) {
            List<String> failures = store.results().failures(row);
            if (!failures.isEmpty()) {
                notes.accept("warning: " + failures.size() + " macro replications failed for " + describe(row) + ": "
                        + failures.get(0));
            }
        }
    }

    private static String describe(Row row) {
        return row.problem() + ", " + row.kernel() + ", " + row.sampling() + ", m = " + row.m() + ", n = " + row.n();
    }
}
