package org.stokrig.internal.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.fitting.ModelState;
import org.stokrig.internal.io.model.SettingsJson;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.BackendResults.Capacity;
import org.stokrig.internal.results.BackendResults.FullRun;
import org.stokrig.internal.results.BackendStatus;
import org.stokrig.internal.solver.Memory;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Observations;

/**
 * One run of {@code stokrig bench}: the accuracy checks, the times, and the files.
 *
 * @param model the user's own fit, or null for the synthetic problem
 * @param limit the time for which a full run finds the largest m
 */
public record Suite(
        Plan plan, List<String> backends, @Nullable StoredModel model, Duration limit, Consumer<String> progress) {
    /** A suspected slowdown must last through this many more forks, as a neighbour's burst of work seldom does. */
    private static final int CONFIRMATIONS = 4;

    private static final int PROBE_BASE_POINTS = 500;

    /** What is timed, in words. Runs can be compared only if this is the same. */
    public String workload() {
        if (model == null) {
            return "synthetic data, d = 3, matern52, one phi";
        }
        ModelState first = model.designs().values().iterator().next();
        long runs = model.designs().values().stream()
                .mapToLong(state -> state.runs().runs())
                .sum();
        return String.format(
                Locale.ROOT,
                "the user's %d runs, k = %d, d = %d, %s, %s noise; fingerprint %08x",
                runs,
                model.designs().size(),
                first.runs().covariates().size(),
                first.kernel().family(),
                first.settings().noise(),
                model.designs().values().stream()
                        .map(Suite::fingerprint)
                        .toList()
                        .hashCode());
    }

    /** Of the runs and the choices, and not of the estimates, which may move from release to release. */
    private static int fingerprint(ModelState design) {
        Observations runs = design.runs();
        int hash = SettingsJson.write(design.settings()).toString().hashCode();
        for (int i = 0; i < runs.size(); i++) {
            hash = Objects.hash(hash, Arrays.hashCode(runs.point(i)), runs.mean(i), runs.count(i));
        }
        return hash;
    }

    /** Runs the suite, writes its result files to {@code folder}, and returns the contents of backends.json. */
    public BackendResults run(String command, @Nullable Baseline baseline, Path folder) {
        long started = System.nanoTime();
        requireFeasible(baseline);
        List<BackendStatus> statuses = new ArrayList<>();
        for (String name : backends) {
            progress.accept("checking the accuracy of " + name);
            statuses.add(AccuracyCheck.run(name, plan.threads()));
        }
        List<String> available = statuses.stream()
                .filter(BackendStatus::available)
                .map(BackendStatus::name)
                .toList();
        Path modelFile = model == null
                ? null
                : folder.resolve(".bench-model-" + ProcessHandle.current().pid() + ".json");
        try {
            if (model != null && modelFile != null) {
                model.write(modelFile);
            }
            Forks forks = new Forks(plan.depth(), modelFile);
            Schedule schedule = new Schedule(plan, forks, progress, started);
            JmhResults results = schedule.run(available);
            for (int i = 0; baseline != null && i < CONFIRMATIONS; i++) {
                results.timings().stream()
                        .filter(baseline::isSlower)
                        .forEach(suspect -> progress.accept("again, to be sure: " + schedule.time(suspect.cell())));
            }
            Findings findings = new Findings(plan, statuses, results.timings(), designSizes());
            Optional<FullRun> full = plan.depth() == Depth.FULL
                    ? Optional.of(measureFull(findings, forks, available))
                    : Optional.empty();
            BackendResults found = findings.results(command, workload(), full, baseline);
            results.write(folder);
            BackendResults.FORMAT.write(found, folder.resolve(BackendResults.FILE_NAME));
            return found;
        } finally {
            if (modelFile != null && !modelFile.toFile().delete()) {
                modelFile.toFile().deleteOnExit();
            }
        }
    }

    private void requireFeasible(@Nullable Baseline baseline) {
        int largest = plan.sizes().values().stream()
                .flatMap(List::stream)
                .max(Integer::compare)
                .orElseThrow();
        if (model != null && largest > model.mostPoints()) {
            throw new BadInputException(
                    "--sizes asks for " + largest + " points, but the data has " + model.mostPoints());
        }
        Memory.require(largest, Backends.named("ejml"));
        if (baseline != null
                && plan.groups(backends).stream().flatMap(List::stream).noneMatch(baseline.timings()::containsKey)) {
            throw new BadInputException("the baseline in " + baseline.folder() + " has nothing in common with this"
                    + " run; give the same --only, --sizes, --backends and --threads");
        }
    }

    private List<Integer> designSizes() {
        return model == null
                ? List.of(Integer.MAX_VALUE)
                : model.designs().values().stream()
                        .map(state -> state.runs().size())
                        .toList();
    }

    private FullRun measureFull(Findings findings, Forks forks, List<String> available) {
        Optional<Double> peakGflops = Optional.empty();
        if (available.contains("simd")
                || Backends.forSize(Integer.MAX_VALUE).name().equals("simd")) {
            progress.accept("measuring the machine's FMA peak");
            peakGflops = Optional.of(forks.peakGflops(plan.threads()));
        }
        double seconds = limit.toMillis() / 1e3;
        long availableBytes = Memory.available();
        List<Capacity> capacity = new ArrayList<>();
        for (Curve curve : findings.curves(Operation.ESTIMATE)) {
            progress.accept("measuring the peak memory of " + curve.backend());
            int m = curve.last().cell().m();
            int baseM = Math.min(PROBE_BASE_POINTS, m / 2);
            long peak = MemoryProbe.peakBytes(forks, curve.backend(), m, plan.threads());
            long base = MemoryProbe.peakBytes(forks, curve.backend(), Math.max(2, baseM), plan.threads());
            capacity.add(new Capacity(
                    curve.backend(),
                    m,
                    peak,
                    (peak - base) / ((double) m * m - (double) baseM * baseM),
                    curve.largestWithin(seconds),
                    Memory.mostPoints(Backends.named(curve.backend()))));
        }
        return new FullRun(peakGflops, findings.crossovers(), seconds, availableBytes, capacity);
    }
}
