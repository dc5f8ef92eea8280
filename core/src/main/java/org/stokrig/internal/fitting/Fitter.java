package org.stokrig.internal.fitting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.estimate.MaximumLikelihood;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.noise.NoiseFunction;
import org.stokrig.internal.noise.PolynomialNoise;
import org.stokrig.internal.noise.Replications;
import org.stokrig.internal.noise.ResidualNoise;
import org.stokrig.internal.noise.SmoothNoise;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.solver.Memory;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverChoice;
import org.stokrig.internal.solver.statespace.Transition;
import org.stokrig.internal.solver.woodbury.RankPolicy;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.model.Solver;

/** A whole fit: the noise, then the kernel, then the posterior. */
public final class Fitter {
    private Fitter() {}

    /** Fits one design. */
    public static FittedModel fit(Settings settings, Observations runs, Backend backend) {
        List<KernelFamily> families = families(settings);
        families.forEach(family -> SolverChoice.require(settings.solver(), family, runs, backend));
        Replications replications = new Replications(runs);
        boolean known =
                replications.suffice() && !(settings.noise().equals(Noise.SMOOTH) && replications.areOutweighed());
        List<String> warnings = new ArrayList<>();
        NoiseFunction noise =
                known ? noise(settings.withFamilies(families), runs, replications, backend, warnings) : null;
        if (settings.families().size() == 1) {
            return fitKernel(settings, runs, replications, noise, warnings, backend);
        }
        // Only the states are kept, so that the memory never holds more than one fit's matrices.
        List<ModelState> states = new ArrayList<>();
        List<KernelFamily> refused = new ArrayList<>();
        int best = 0;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (KernelFamily family : families) {
            FittedModel model;
            try {
                model = fitKernel(settings.withFamilies(List.of(family)), runs, replications, noise, warnings, backend);
            } catch (RankPolicy.Refusal refusal) {
                refused.add(family);
                if (refused.size() == families.size()) {
                    throw refusal;
                }
                continue;
            }
            double score = model.leaveOneOut().score();
            if (score > bestScore) {
                best = states.size();
                bestScore = score;
            }
            states.add(model.state());
            model.discard();
        }
        List<String> all = new ArrayList<>(states.get(best).warnings());
        if (!refused.isEmpty()) {
            all.add("the kernels " + refused + " were not compared, as the low-rank solver cannot meet its tolerance"
                    + " for them; compare them on fewer points");
        }
        return FittedModel.of(states.get(best).withChoices(settings, all), backend);
    }

    /** Of several families, the state-space solver tries those that it can. */
    private static List<KernelFamily> families(Settings settings) {
        return settings.families().size() > 1 && settings.solver() == Solver.STATE_SPACE
                ? settings.families().stream().filter(Transition::exists).toList()
                : settings.families();
    }

    /** Fits one family. Without a {@code known} noise function, the noise is estimated with the kernel. */
    private static FittedModel fitKernel(
            Settings settings,
            Observations runs,
            Replications replications,
            @Nullable NoiseFunction known,
            List<String> ofNoise,
            Backend backend) {
        List<String> warnings = new ArrayList<>(ofNoise);
        NoiseFunction noise;
        double[] runVariances;
        MaximumLikelihood estimate;
        if (known != null) {
            noise = known;
            runVariances = noise.atObserved(runs, BlockMath.of(backend));
            estimate = MaximumLikelihood.of(settings, Sample.of(runs, runVariances), null, backend);
            if (settings.noise().equals(Noise.SAMPLE)
                    && IntStream.range(0, runs.size()).anyMatch(i -> Double.isNaN(runs.variance(i)))) {
                warnings.add(
                        "points with one run have no sample variance, and use the pooled one; smooth noise suits them better");
            }
        } else {
            ResidualNoise found = ResidualNoise.of(settings, runs, replications, backend, warnings);
            estimate = found.estimate();
            noise = found.noise();
            runVariances = noise.atObserved(runs, BlockMath.of(backend));
            warnings.add(found.warning());
        }
        Kernel kernel = estimate.kernel();
        Posterior posterior = SolverChoice.condition(settings, kernel, Sample.of(runs, runVariances), backend);
        warnings.addAll(FitWarnings.of(settings, runs, estimate, posterior));
        return new FittedModel(
                new ModelState(
                        settings, runs, kernel, noise, runVariances, posterior.jitter(), warnings, posterior.solver()),
                posterior,
                backend);
    }

    /** Fits several designs, sharing the backend's threads among them. */
    public static Map<String, KrigingModel> fitAll(
            Settings settings, Map<String, Observations> designs, Backend backend) {
        List<Map.Entry<String, Observations>> entries = List.copyOf(designs.entrySet());
        double largest = 1;
        for (Observations runs : designs.values()) {
            for (KernelFamily family : families(settings)) {
                largest = Math.max(largest, SolverChoice.bytes(settings.solver(), family, runs, backend));
            }
        }
        // Finished designs keep their factors, so only half of the memory is shared out.
        double room = Memory.available() / (2 * largest);
        int together = (int) Math.max(1, Math.min(room, Math.min(backend.threads(), entries.size())));
        Backend share = backend.withThreads(backend.threads() / together);
        List<KrigingModel> models = Parallel.map(together, entries.size(), i -> {
            try {
                return fit(settings, entries.get(i).getValue(), share).on(backend);
            } catch (IllegalArgumentException e) {
                throw entries.size() == 1
                        ? e
                        : new BadInputException("design '" + entries.get(i).getKey() + "': " + e.getMessage(), e);
            }
        });
        Map<String, KrigingModel> byName = new LinkedHashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            byName.put(entries.get(i).getKey(), models.get(i));
        }
        return Collections.unmodifiableMap(byName);
    }

    private static NoiseFunction noise(
            Settings settings, Observations runs, Replications replications, Backend backend, List<String> warnings) {
        Noise choice = settings.noise();
        if (choice.equals(Noise.SMOOTH)) {
            return SmoothNoise.fit(replications, settings, runs, backend, warnings);
        }
        if (choice.equals(Noise.SAMPLE)) {
            return new NoiseFunction.Nearest(runs, replications.pooled());
        }
        return choice.equals(Noise.POOLED)
                ? new NoiseFunction.Constant(replications.pooled())
                : PolynomialNoise.fit(replications, choice.floor());
    }
}
