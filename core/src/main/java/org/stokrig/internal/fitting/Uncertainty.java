package org.stokrig.internal.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.gamma.InverseErf;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.estimate.ParameterError;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.link.Linearisation;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.StandardNormal;
import org.stokrig.internal.solver.ExactSensitivity;
import org.stokrig.internal.solver.MemoryBudget;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.Sensitivity;
import org.stokrig.internal.solver.SolverTask;
import org.stokrig.internal.solver.SolverType;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Prediction;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/** Takes a posterior's predictions back through the link, and adds the errors that the posterior does not know of. */
final class Uncertainty {
    private static final int POINTS_PER_TASK = 512;

    private final ModelState state;
    private final Posterior posterior;
    private final Backend backend;
    private final @Nullable Linearisation link;

    /**
     * Made on first use, as many models are never asked for more than their means. A race makes it twice, to no harm.
     */
    private volatile @Nullable List<Sensitivity> sensitivity;

    Uncertainty(ModelState state, Posterior posterior, Backend backend) {
        this.state = state;
        this.posterior = posterior;
        this.backend = backend;
        this.link = state.weighting().link();
    }

    /** Keeps the sensitivity that a fit has made already, if predictions will need it. */
    void reuse(Sensitivity known) {
        if (state.parameterError().directions().length > 0) {
            sensitivity = List.of(known);
        }
    }

    /** Takes over the sensitivity of another account of the same posterior's errors. */
    void reuse(Uncertainty other) {
        sensitivity = other.sensitivity;
    }

    /** On few points, a solver that has none borrows the dense one's. */
    static Optional<Sensitivity> sensitivity(
            Posterior posterior, Kernel kernel, Trend trend, Sample sample, Backend backend) {
        return posterior
                .sensitivity()
                .or(() -> sample.size() > ExactSensitivity.FEW_POINTS
                        ? Optional.empty()
                        : borrowed(posterior, kernel, trend, sample, backend));
    }

    private static Optional<Sensitivity> borrowed(
            Posterior posterior, Kernel kernel, Trend trend, Sample sample, Backend backend) {
        Posterior dense = SolverChoice.of(
                        Solver.DENSE.toString(), SolverTask.of(kernel.family(), sample, MemoryBudget.atMost(), backend))
                .condition(kernel, trend, sample, new SolverType.Start(posterior.jitter(), new int[0]));
        Optional<Sensitivity> sensitivity = dense.sensitivity();
        dense.discard();
        return sensitivity;
    }

    /** The standard normal quantile that leaves a central interval of this probability. */
    static double quantile(double level) {
        if (!(level > 0 && level < 1)) {
            throw new BadInputException(
                    "the level of an interval must lie strictly between 0 and 1, such as 0.95, not " + level);
        }
        return level == 0.95 ? StandardNormal.QUANTILE_975 : Math.sqrt(2) * InverseErf.value(level);
    }

    double mean(double latent) {
        return link == null ? latent : link.link().mean(latent);
    }

    /** To first order, a link multiplies an MSE by the square of its slope. */
    Prediction inResponseUnits(Prediction latent) {
        if (link == null) {
            return latent;
        }
        double slope = link.link().slope(latent.mean());
        return new Prediction(
                mean(latent.mean()), slope * slope * latent.processMse(), slope * slope * latent.trendMse());
    }

    ErrorLaw errorLaw(Prediction latent, double[][] x, int point) {
        ParameterError error = state.parameterError();
        return new ErrorLaw(
                link,
                latent.mean(),
                inResponseUnits(latent).mse(),
                error.inflation() * latent.mse() + (error.directions().length == 0 ? 0 : fromParameters(x, point)),
                // The paper's model stays as it is, and only warns.
                state.settings().isPlain() ? 0 : state.caveats().commonVariance());
    }

    /** A model that has grown past the size at which a sensitivity is borrowed has none. */
    private double fromParameters(double[][] x, int point) {
        List<Sensitivity> known = sensitivity;
        if (known == null) {
            known = sensitivity(posterior, state.kernel(), state.settings().trend(), state.sample(), backend).stream()
                    .toList();
            sensitivity = known;
        }
        return known.isEmpty() ? 0 : state.parameterError().along(known.get(0).meanSlopes(x, point));
    }

    List<ErrorLaw> errorLaws(double[][] x) {
        return errorLaws(posterior.predict(x, backend.threads()), x);
    }

    /** The total MSE at each point, over the latent MSE there. */
    double[] totalOverLatentAt(double[][] x) {
        List<Prediction> latent = posterior.predict(x, backend.threads());
        double[] ratios = totalMses(latent, x);
        Arrays.setAll(ratios, i -> ratio(ratios[i], latent.get(i).mse()));
        return ratios;
    }

    /** The sum of the points' total MSEs, over the sum of some part of their latent predictions. */
    double totalOver(double[][] x, ToDoubleFunction<Prediction> part) {
        List<Prediction> latent = posterior.predict(x, backend.threads());
        return ratio(
                Arrays.stream(totalMses(latent, x)).sum(),
                latent.stream().mapToDouble(part).sum());
    }

    private double[] totalMses(List<Prediction> latent, double[][] x) {
        return errorLaws(latent, x).stream()
                .mapToDouble(law -> law.interval(StandardNormal.QUANTILE_975).totalMse())
                .toArray();
    }

    private static double ratio(double total, double part) {
        return part > 0 ? total / part : 1;
    }

    private List<ErrorLaw> errorLaws(List<Prediction> latent, double[][] x) {
        ErrorLaw[] laws = new ErrorLaw[latent.size()];
        int threads = state.parameterError().directions().length == 0 ? 1 : backend.threads();
        Parallel.forEach(threads, (laws.length + POINTS_PER_TASK - 1) / POINTS_PER_TASK, task -> {
            for (int i = task * POINTS_PER_TASK; i < Math.min(laws.length, (task + 1) * POINTS_PER_TASK); i++) {
                laws[i] = errorLaw(latent.get(i), x, i);
            }
        });
        return Arrays.asList(laws);
    }
}
