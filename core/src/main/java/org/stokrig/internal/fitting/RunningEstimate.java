package org.stokrig.internal.fitting;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.estimate.LogLikelihoodSurface;
import org.stokrig.internal.estimate.SearchSpace;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.numeric.QuasiNewton;
import org.stokrig.internal.numeric.QuasiNewton.Peak;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverChoice;
import org.stokrig.kernel.Kernel;
import org.stokrig.model.KrigingModel;

/**
 * Follows one peak of the likelihood while a sample grows. A climb from the last estimate, with the last curvature,
 * takes a few steps where a search from scratch takes dozens; it does not see another peak rise. Not thread-safe.
 */
public final class RunningEstimate {
    private final Settings settings;
    private Kernel kernel;
    private @Nullable DMatrixRMaj curvature;

    /** Starts from a fit, and estimates what that fit estimated. */
    public RunningEstimate(KrigingModel fitted) {
        this.settings = FittedModel.of(fitted).state().settings();
        this.kernel = fitted.kernel();
    }

    /** The latest estimate. */
    public Kernel kernel() {
        return kernel;
    }

    /** Climbs the likelihood of this model's runs and noise, and returns the model with the kernel at the peak. */
    public KrigingModel follow(KrigingModel grown) {
        ModelState state = FittedModel.of(grown).state();
        Sample sample = Sample.of(state.runs(), state.runVariances());
        SearchSpace space = new SearchSpace(settings, kernel.form(), sample, null);
        try (Likelihood likelihood = SolverChoice.run(
                grown.solver(),
                kernel.family(),
                sample,
                grown.backend(),
                route -> route.likelihood(settings.withFamilies(List.of(kernel.family())), sample))) {
            Peak peak = new QuasiNewton(
                            new LogLikelihoodSurface(likelihood, space, null),
                            space.axes().stream()
                                    .mapToDouble(SearchSpace.Axis::lower)
                                    .toArray(),
                            space.axes().stream()
                                    .mapToDouble(SearchSpace.Axis::upper)
                                    .toArray())
                    .climb(start(space), curvature, (x, value) -> false);
            kernel = space.kernel(peak.x());
            curvature = peak.curvature();
        }
        return FittedModel.of(
                new ModelState(
                        state.settings(),
                        state.runs(),
                        kernel,
                        state.noise(),
                        state.runVariances(),
                        0,
                        state.warnings(),
                        state.solver()),
                grown.backend());
    }

    private double[] start(SearchSpace space) {
        double power = Double.isInfinite(kernel.family().smoothness()) ? 0.5 : 1;
        return space.clamp(space.axes().stream()
                .mapToDouble(axis -> switch (axis.kind()) {
                    case VARIANCE -> kernel.tau2() / axis.unit();
                    case RATE -> Math.pow(kernel.phi()[Math.max(0, axis.covariate())], power) / axis.unit();
                    case OFFSET -> kernel.offset() / axis.unit();
                    case NOISE -> throw new IllegalStateException("the noise is given");
                })
                .map(Math::log)
                .toArray());
    }
}
