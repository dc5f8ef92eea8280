package org.stokrig.internal.benchmarks;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.BackendResults.BaselineComparison;
import org.stokrig.internal.results.BackendResults.TimeRatio;
import org.stokrig.internal.results.BackendStatus;
import org.stokrig.internal.results.Machine;
import org.stokrig.io.InputException;

/**
 * An earlier run, and the rule for a slowdown against it. Noise on a shared machine only ever adds time, so the rule
 * looks at the fast end of the samples, which a busy neighbour cannot move but slower code must.
 *
 * @param threshold the least slowdown that counts, as a share of the earlier time
 */
public record Baseline(Path folder, Map<Cell, Timing> timings, double threshold) {
    /** Reads a results folder, and refuses one from other hardware or another workload. */
    public static Baseline read(Path folder, double threshold, String workload) {
        if (!(threshold > 0)) {
            throw new BadInputException("--threshold must be a positive percentage");
        }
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
        Map<Cell, Timing> timings = new LinkedHashMap<>();
        JmhResults.read(folder).forEach(timing -> timings.put(timing.cell(), timing));
        return new Baseline(folder, timings, threshold);
    }

    /** The backends that were timed then, and that the run with these results asked for and could not load. */
    public List<String> backendsMissingFrom(BackendResults results) {
        return results.backends().stream()
                .filter(backend -> !backend.available())
                .map(BackendStatus::name)
                .filter(name -> timings.keySet().stream()
                        .anyMatch(cell -> cell.backend().equals(name)))
                .toList();
    }

    /** Those of these times that the baseline has too, each with its verdict. */
    BaselineComparison compare(List<Timing> now) {
        return BaselineComparison.of(
                threshold,
                now.stream()
                        .filter(timing -> timings.containsKey(timing.cell()))
                        .map(this::compare)
                        .toList());
    }

    private TimeRatio compare(Timing now) {
        Cell cell = now.cell();
        return new TimeRatio(
                cell.operation().label(), cell.backend(), cell.m(), cell.threads(), slowdown(now), isSlower(now));
    }

    /** Whether even the fastest new sample is beyond the threshold, and slower than three quarters of the old ones. */
    boolean isSlower(Timing now) {
        Timing before = timings.get(now.cell());
        return before != null && slowdown(now) > 1 + threshold && now.fastest() > before.quantile(0.75);
    }

    /** The fastest new sample over the fastest old one; NaN for a cell that the baseline lacks. */
    double slowdown(Timing now) {
        Timing before = timings.get(now.cell());
        return before == null ? Double.NaN : now.fastest() / before.fastest();
    }
}
