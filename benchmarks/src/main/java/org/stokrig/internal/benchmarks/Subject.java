package org.stokrig.internal.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.fitting.ModelState;
import org.stokrig.internal.io.model.SettingsJson;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.solver.Memory;
import org.stokrig.internal.solver.choice.Solvers;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Observations;

/**
 * What a run times.
 *
 * @param model the user's own fit on the dense solver, or null for the synthetic problem
 * @param solver the one that the user asked for
 */
public record Subject(@Nullable StoredModel model, String solver) {
    public static final Subject SYNTHETIC = new Subject(null, Solvers.AUTO);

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
                        .map(Subject::fingerprint)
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

    void requirePoints(int largest) {
        if (model != null && largest > model.mostPoints()) {
            throw new BadInputException(
                    "--sizes asks for " + largest + " points, but the data has " + model.mostPoints());
        }
        Memory.require(largest, Backends.named("ejml"));
    }

    List<Integer> designSizes() {
        return model == null
                ? List.of(Integer.MAX_VALUE)
                : model.designs().values().stream()
                        .map(state -> state.runs().size())
                        .toList();
    }

    /** Writes the user's fit to {@code file}, if there is one, and returns the JVM options that lead a fork to it. */
    List<String> handOver(Path file) {
        if (model == null) {
            return List.of();
        }
        model.write(file);
        file.toFile().deleteOnExit();
        return List.of("-D" + Workload.MODEL_PROPERTY + "=" + file, "-D" + Workload.SOLVER_PROPERTY + "=" + solver);
    }
}
