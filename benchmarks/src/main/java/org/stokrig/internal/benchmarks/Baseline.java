package org.stokrig.internal.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.JmhFile;
import org.stokrig.internal.results.Machine;
import org.stokrig.io.InputException;

/**
 * An earlier run.
 *
 * @param unlike its cells that cannot be compared: in a file of version 1, {@code cold} is other work
 */
public record Baseline(Path folder, List<Timing> timings, List<Cell> unlike) {
    /** Reads a results folder, and refuses one from other hardware or another workload. */
    public static Baseline read(Path folder, String workload) {
        Path file = folder.resolve(BackendResults.FILE_NAME);
        BackendResults earlier = BackendResults.FORMAT.read(file);
        if (!earlier.machine().sameHardware(Machine.current())) {
            throw new InputException(
                    file.toString(),
                    "this baseline was measured on other hardware (" + earlier.machine()
                            + "); measure one on this machine",
                    null);
        }
        if (!earlier.workload().equals(workload)) {
            throw new InputException(
                    file.toString(), "this baseline timed other work (" + earlier.workload() + ")", null);
        }
        List<Timing> timings = new ArrayList<>(JmhResults.read(folder.resolve(JmhFile.WARM)));
        List<Cell> cold = earlier.measurements().stream()
                .filter(time -> time.method().equals(Operation.COLD.label()))
                .map(time -> new Cell(Operation.COLD, time.backend(), time.m(), time.threads()))
                .toList();
        if (earlier.version() == 1) {
            return new Baseline(folder, timings, cold);
        }
        if (!cold.isEmpty()) {
            timings.addAll(JmhResults.read(folder.resolve(JmhFile.COLD)));
        }
        return new Baseline(folder, timings, List.of());
    }

    Optional<Timing> timing(Cell cell) {
        return timings.stream().filter(timing -> timing.cell().equals(cell)).findFirst();
    }

    /** Adds forks to the schedule's cells, in rounds, until the gate has a verdict on each. */
    void settle(Gate gate, Schedule schedule) {
        List<Cell> open = schedule.ledger().timings().stream().map(Timing::cell).toList();
        while (!open.isEmpty()) {
            open = open.stream()
                    .filter(cell -> gate.isOpen(schedule.ledger().timing(cell), timing(cell)))
                    .toList();
            open.forEach(schedule::addFork);
        }
    }
}
