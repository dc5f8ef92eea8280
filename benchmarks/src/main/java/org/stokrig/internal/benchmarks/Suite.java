package org.stokrig.internal.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.failure.Failure;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.BackendResults.BaselineComparison;
import org.stokrig.internal.results.BackendResults.Capacity;
import org.stokrig.internal.results.BackendResults.FailedCell;
import org.stokrig.internal.results.BackendResults.FullRun;
import org.stokrig.internal.results.BackendStatus;
import org.stokrig.internal.results.JmhFile;
import org.stokrig.internal.results.JunitFile;
import org.stokrig.internal.solver.Memory;
import org.stokrig.internal.storage.AtomicFile;
import org.stokrig.internal.verification.backend.ExpectedBackends;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.linalg.Backends;

/** One run of {@code stokrig bench}: the accuracy checks, the times, the gate, and the files. */
public final class Suite {
    private static final int PROBE_BASE_POINTS = 500;

    /**
     * What the user asked for.
     *
     * @param limit the time for which a full run finds the largest m
     * @param threshold the slowdown that a gate is to catch, as a share of the other side's time
     */
    public record Request(
            String command,
            Plan plan,
            List<String> backends,
            Subject subject,
            Profilers profilers,
            Duration limit,
            double threshold,
            Path folder) {}

    private final Request request;
    private final Plan plan;
    private final Consumer<String> progress;
    private final long started = System.nanoTime();
    private final List<BackendStatus> statuses = new ArrayList<>();
    private final List<FailedCell> failures = new ArrayList<>();
    private final StringBuilder log = new StringBuilder();
    private final JmhResults samples = new JmhResults();

    public Suite(Request request, Consumer<String> progress) {
        this.request = request;
        this.plan = request.plan();
        this.progress = progress;
    }

    /**
     * Ranks the backends, and compares them with the baseline if there is one. Returns the contents of backends.json.
     */
    public BackendResults run(@Nullable Baseline baseline) {
        int shared = baseline == null
                ? 0
                : (int) plan.cells(request.backends()).stream()
                        .flatMap(cell -> baseline.timing(cell).stream())
                        .count();
        if (baseline != null && shared == 0) {
            throw new BadInputException("the baseline in " + baseline.folder() + " has nothing in common with this"
                    + " run; give the same --only, --sizes, --backends and --threads"
                    + (baseline.unlike().isEmpty() ? "" : ". Its cold times are of other work than today's"));
        }
        return withForks(forks -> {
            Ledger ledger = ledger(forks, forks.build(), samples);
            Schedule schedule = new Schedule(plan, ledger, Findings.accurate(statuses), this::elapsed, progress);
            schedule.run(Findings.loaded(statuses));
            if (baseline == null) {
                return finish(forks, ledger, Optional.empty());
            }
            Gate gate = new Gate(request.threshold(), false, shared, plan.forks());
            baseline.settle(gate, schedule);
            return finish(
                    forks,
                    ledger,
                    Optional.of(gate.compare(
                            ledger.timings(), baseline.timings(), baseline.unlike(), statuses, Optional.empty())));
        });
    }

    /** Compares this build with another. Returns the contents of backends.json. */
    public BackendResults runAgainst(Build other) {
        Predicate<Cell> inBoth = cell -> other.operations().contains(cell.operation());
        if (plan.cells(request.backends()).stream().noneMatch(inBoth)) {
            throw new BadInputException(
                    other.name() + " has none of these methods as this build times them; give --only one of "
                            + new TreeSet<>(other.operations()));
        }
        return withForks(forks -> {
            JmhResults otherSamples = new JmhResults();
            Ledger ours = ledger(forks.on(forks.build().withoutClassArchive()), other, samples);
            Ledger theirs = ledger(forks.on(other), forks.build(), otherSamples);
            List<String> loaded = Findings.loaded(statuses);
            List<Cell> shared = plan.cells(loaded).stream().filter(inBoth).toList();
            Gate gate = new Gate(request.threshold(), true, shared.size(), plan.forks());
            new Turns(gate, ours, theirs, this::elapsed, progress).run(shared);
            for (String name : request.backends()) {
                if (!loaded.contains(name)) {
                    plan.cells(List.of(name)).stream()
                            .filter(inBoth)
                            .findFirst()
                            .ifPresent(theirs::addFork);
                }
            }
            if (theirs.timings().isEmpty() && !theirs.failures().isEmpty()) {
                RuntimeException first = theirs.failures().values().iterator().next();
                throw first instanceof IllegalArgumentException refusal ? Failure.at(other.name(), refusal) : first;
            }
            // A cell that the other build refuses, as it does a backend that it lacks, is one that only this build has.
            theirs.failures().forEach((cell, failure) -> {
                if (Failure.of(failure) == Failure.BUG) {
                    failures.add(Ledger.describe(cell + ", in " + other.name(), failure));
                }
            });
            Schedule alone = new Schedule(plan, ours, Set.of(), this::elapsed, progress);
            for (Cell cell : plan.cells(loaded)) {
                while (ours.forks(cell) < plan.forks().orElse(Schedule.LEAST_FORKS)
                        && !ours.failures().containsKey(cell)) {
                    alone.addFork(cell);
                }
            }
            BaselineComparison compared =
                    gate.compare(ours.timings(), theirs.timings(), List.of(), statuses, Optional.of(other.name()));
            BackendResults results = finish(forks, ours, Optional.of(compared));
            otherSamples.write(
                    request.folder().resolve(JmhFile.AGAINST),
                    cell -> theirs.timing(cell).isPresent());
            return results;
        });
    }

    private BackendResults withForks(Function<Forks, BackendResults> work) {
        request.subject()
                .requirePoints(plan.sizes().values().stream()
                        .flatMap(List::stream)
                        .max(Integer::compare)
                        .orElseThrow());
        for (String name : request.backends()) {
            progress.accept("checking the accuracy of " + name);
            statuses.add(AccuracyCheck.run(name, plan.threads()));
        }
        Path modelFile = request.folder()
                .resolve(".bench-model-" + ProcessHandle.current().pid() + ".json");
        return work.apply(new Forks(
                plan.depth(), Build.own(), request.subject().handOver(modelFile), request.profilers(), log::append));
    }

    private static Ledger ledger(Forks forks, Build rival, JmhResults samples) {
        return new Ledger(cell -> {
            samples.add(cell, forks.time(cell, rival));
            return samples.timing(cell).orElseThrow();
        });
    }

    /** A run in which no fork succeeded writes nothing, so that the folder keeps its earlier results. */
    private BackendResults finish(Forks forks, Ledger ledger, Optional<BaselineComparison> gate) {
        if (ledger.timings().isEmpty() && !ledger.failures().isEmpty()) {
            throw ledger.failures().values().iterator().next();
        }
        ledger.failures().forEach((cell, failure) -> failures.add(Ledger.describe(cell.toString(), failure)));
        Findings findings =
                new Findings(plan, statuses, ledger.timings(), request.subject().designSizes());
        boolean whole = plan.whole()
                && plan.forks().orElse(Schedule.LEAST_FORKS) >= Schedule.LEAST_FORKS
                && request.backends().containsAll(ExpectedBackends.names());
        boolean full = plan.depth() == Depth.FULL;
        Optional<Double> peak = (plan.whole() || full)
                        && Backends.forSize(Integer.MAX_VALUE).name().equals("simd")
                ? attempt("the FMA peak", () -> forks.peakGflops(plan.threads()))
                : Optional.empty();
        Optional<FullRun> extras = full ? Optional.of(measureFull(findings, forks)) : Optional.empty();
        BackendResults found =
                findings.results(request.command(), request.subject().workload(), whole, peak, failures, extras, gate);
        Path folder = request.folder();
        Predicate<Cell> kept = cell -> ledger.timing(cell).isPresent();
        samples.write(folder.resolve(JmhFile.WARM), kept.and(cell -> cell.operation() != Operation.COLD));
        samples.write(folder.resolve(JmhFile.COLD), kept.and(cell -> cell.operation() == Operation.COLD));
        if (!request.profilers().names().isEmpty()) {
            AtomicFile.write(folder.resolve(JmhFile.LOG), out -> out.append(log));
        }
        JunitFile.write(found, folder.resolve(JunitFile.FILE_NAME));
        Profile.save(found, folder);
        return found;
    }

    private FullRun measureFull(Findings findings, Forks forks) {
        double seconds = request.limit().toMillis() / 1e3;
        long availableBytes = Memory.available();
        List<Capacity> capacity = findings.curves(Operation.ESTIMATE).stream()
                .flatMap(curve ->
                        attempt("the peak memory of " + curve.backend(), () -> capacity(curve, forks, seconds))
                                .stream())
                .toList();
        return new FullRun(findings.crossovers(), seconds, availableBytes, capacity);
    }

    private Capacity capacity(Curve curve, Forks forks, double seconds) {
        int m = curve.last().cell().m();
        int baseM = Math.min(PROBE_BASE_POINTS, m / 2);
        long peak = MemoryProbe.peakBytes(forks, curve.backend(), m, plan.threads());
        long base = MemoryProbe.peakBytes(forks, curve.backend(), Math.max(2, baseM), plan.threads());
        return new Capacity(
                curve.backend(),
                m,
                peak,
                (peak - base) / ((double) m * m - (double) baseM * baseM),
                curve.largestWithin(seconds),
                Memory.mostPoints(Backends.named(curve.backend())));
    }

    private <T> Optional<T> attempt(String what, Supplier<T> measurement) {
        progress.accept("measuring " + what);
        try {
            return Optional.of(measurement.get());
        } catch (RuntimeException failure) {
            failures.add(Ledger.describe(what, failure));
            return Optional.empty();
        }
    }

    private double elapsed() {
        return (System.nanoTime() - started) / 1e9;
    }
}
