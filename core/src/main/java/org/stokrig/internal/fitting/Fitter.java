package org.stokrig.internal.fitting;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.failure.Failure;
import org.stokrig.internal.numeric.Moments;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.WorkScope;
import org.stokrig.internal.solver.MemoryBudget;
import org.stokrig.internal.solver.MemoryNeed;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.linalg.Backend;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;

/** Where every fit begins. It reads the memory once, shares it and the threads out, and starts a {@link DesignFit}. */
public final class Fitter {
    private Fitter() {}

    /** Fits one design. */
    public static FittedModel fit(Settings settings, Observations runs, Backend backend) {
        return cancellable(
                backend,
                () -> new DesignFit(
                                settings,
                                runs,
                                budget(settings, List.of(runs), backend),
                                backend,
                                stage -> {},
                                work -> {})
                        .fit());
    }

    /** Fits several designs, side by side as far as the backend's threads and the memory allow. */
    public static Map<String, KrigingModel> fitAll(
            Settings settings, Map<String, Observations> designs, Backend backend) {
        return fitAll(settings, designs, backend, stage -> {});
    }

    /** The same, telling {@code progress} how the fit is getting on. */
    public static Map<String, KrigingModel> fitAll(
            Settings settings, Map<String, Observations> designs, Backend backend, FitProgress progress) {
        return cancellable(backend, () -> fitSideBySide(settings, designs, backend, progress));
    }

    /** Runs a fit on the backend's helper threads, so that an interrupt ends it and a failure frees its matrices. */
    private static <T> T cancellable(Backend backend, Supplier<T> fit) {
        return BuiltInBackend.using(backend, () -> WorkScope.cancellable(fit));
    }

    private static Map<String, KrigingModel> fitSideBySide(
            Settings settings, Map<String, Observations> designs, Backend backend, FitProgress progress) {
        List<String> names = List.copyOf(designs.keySet());
        List<Observations> all = List.copyOf(designs.values());
        MemoryBudget memory = budget(settings, all, backend);
        int together = Math.max(1, Math.min(backend.threads(), all.size()));
        for (SolverChoice solver : largestSolvers(settings, all, memory, backend)) {
            // An approximate solver may take all that there is.
            double room = solver.type().approximation().isPresent()
                    ? 1
                    : memory.ceiling() / solver.memory().wanted();
            together = (int) Math.max(1, Math.min(together, room));
        }
        Backend share = backend.withThreads(backend.threads() / together);
        WorkDone work = new WorkDone(
                all.stream()
                        .flatMap(runs -> DesignFit.solvers(settings, runs, memory, backend).stream())
                        .toList(),
                progress);
        List<FittedModel> models = Parallel.map(together, all.size(), i -> {
            try {
                String design = all.size() == 1 ? "" : "design " + (i + 1) + " of " + all.size() + ", ";
                return new DesignFit(
                                settings, all.get(i), memory, share, stage -> progress.accept(design + stage), work)
                        .fit()
                        .on(backend);
            } catch (IllegalArgumentException e) {
                throw all.size() == 1 ? e : Failure.at("design '" + names.get(i) + "'", e);
            }
        });
        double noise = settings.isPlain()
                ? 0
                : models.stream()
                        .filter(model -> !FitWarnings.isUnvarying(model.observations()))
                        .mapToDouble(model -> Moments.mean(model.state().runVariances()))
                        .filter(variance -> variance > 0)
                        .average()
                        .orElse(0);
        Map<String, KrigingModel> byName = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            byName.put(names.get(i), models.get(i).with(Caveats.borrowing(all.get(i), noise)));
        }
        return Collections.unmodifiableMap(byName);
    }

    /** Refuses, before any work, a solver that does not apply and designs that cannot all be held. */
    private static MemoryBudget budget(Settings settings, List<Observations> designs, Backend backend) {
        MemoryBudget memory =
                MemoryBudget.read(needs(largestSolvers(settings, designs, MemoryBudget.atMost(), backend)));
        List<SolverChoice> solvers = largestSolvers(settings, designs, memory, backend);
        String others = designs.size() == 1 ? "" : ", with the other designs (" + (designs.size() - 1) + "),";
        solvers.stream()
                .max(Comparator.comparingDouble(solver -> solver.memory().least()))
                .ifPresent(largest -> memory.require(largest + others, needs(solvers)));
        return memory;
    }

    /** For each design, the solver that wants the most memory among those of its kernel families. */
    private static List<SolverChoice> largestSolvers(
            Settings settings, List<Observations> designs, MemoryBudget memory, Backend backend) {
        return designs.stream()
                .map(runs -> Collections.max(
                        DesignFit.solvers(settings, runs, memory, backend),
                        Comparator.comparingDouble(solver -> solver.memory().wanted())))
                .toList();
    }

    private static List<MemoryNeed> needs(List<SolverChoice> solvers) {
        return solvers.stream().map(SolverChoice::memory).toList();
    }
}
