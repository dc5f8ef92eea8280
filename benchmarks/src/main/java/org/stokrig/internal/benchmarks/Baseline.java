package org.stokrig.internal.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.internal.verification.Machine;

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
        FileFormat.BACKENDS.read(folder.resolve(Profile.FILE_NAME), json -> {
            Machine machine = Machine.fromJson(Fields.object(json, "machine"));
            if (!machine.sameHardware(Machine.current())) {
                throw new BadInputException(
                        "this baseline was measured on other hardware (" + machine + "); measure one on this machine");
            }
            if (!Fields.text(json, "workload").equals(workload)) {
                throw new BadInputException("this baseline timed other work (" + Fields.text(json, "workload") + ")");
            }
            return machine;
        });
        Map<Cell, Timing> timings = new LinkedHashMap<>();
        JmhResults.read(folder).forEach(timing -> timings.put(timing.cell(), timing));
        return new Baseline(folder, timings, threshold);
    }

    /** The backends that were timed then, and that the run with these results asked for and could not load. */
    public List<String> backendsMissingFrom(JsonNode results) {
        return Fields.list(results, "backends").stream()
                .filter(backend -> !backend.path("available").asBoolean())
                .map(backend -> Fields.text(backend, "name"))
                .filter(name -> timings.keySet().stream()
                        .anyMatch(cell -> cell.backend().equals(name)))
                .toList();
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
