package org.stokrig.internal.fitting;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.estimate.MaximumLikelihood;
import org.stokrig.internal.estimate.SearchSpace;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.numeric.QuasiNewton.Maximum;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.kernel.Kernel;
import org.stokrig.model.KrigingModel;

/**
 * Follows one local maximum of the likelihood while a sample grows. Optimising from the last estimate, with the last
 * curvature, takes a few steps where a search from scratch takes dozens; it does not see another maximum rise. Not
 * thread-safe.
 */
public final class RunningEstimate {
    private final Settings settings;
    private Kernel kernel;
    private @Nullable DMatrixRMaj curvature;

    /** Starts from a kernel, and estimates what a fit with these settings would. */
    public RunningEstimate(Settings settings, Kernel start) {
        this.settings = settings;
        this.kernel = start;
    }

    /** The latest estimate. */
    public Kernel kernel() {
        return kernel;
    }

    /** Optimises the likelihood of this model's runs and noise, and returns the model with the kernel that is found. */
    public KrigingModel follow(KrigingModel grown) {
        ModelState state = FittedModel.of(grown).state();
        Sample sample = state.sample();
        SearchSpace space =
                new SearchSpace(settings.withFamilies(List.of(kernel.family())), kernel.form(), sample, null);
        SolverChoice solver = SolverChoice.alone(state.solver().name(), kernel.family(), sample, grown.backend());
        MaximumLikelihood found = new MaximumLikelihood(space, new Maximum(space.pointOf(kernel), 0, curvature, true))
                .followed(settings, sample, solver);
        kernel = found.kernel();
        curvature = found.maximum().curvature();
        return FittedModel.of(state.withKernel(kernel), grown.backend());
    }
}
