package org.stokrig.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.fitting.Fitter;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;

/**
 * The choices behind a model, and the fit. Immutable: each choice returns a new instance.
 *
 * <pre>{@code
 * KrigingModel model = Kriging.with(KernelFamily.MATERN_52).trend(Trend.LINEAR).fit(runs);
 * }</pre>
 *
 * <p>By default the trend is constant, the noise is {@link Noise#SMOOTH}, each covariate has its own φ, the form is the
 * likelier one, and whatever is not fixed is estimated by maximum likelihood.
 */
public final class Kriging {
    private final Settings settings;
    private final @Nullable Backend backend;

    private Kriging(Settings settings, @Nullable Backend backend) {
        this.settings = settings;
        this.backend = backend;
    }

    /** A fit that estimates the parameters of a kernel of this family. */
    public static Kriging with(KernelFamily family) {
        return new Kriging(Settings.defaults(family), null);
    }

    /** A fit that tries Matérn 5/2, sqexp, Matérn 3/2 and exp, and keeps the best by {@link LeaveOneOut#score}. */
    public static Kriging withBestKernel() {
        return new Kriging(Settings.defaults(KernelFamily.MATERN_52).withFamilies(Settings.AUTO), null);
    }

    /** A fit with this kernel as it is. */
    public static Kriging with(Kernel kernel) {
        return new Kriging(Settings.defaults(kernel.family()).fixedAt(kernel), null);
    }

    /** Uses this form, and does not try the other. */
    public Kriging form(Form form) {
        return change(settings.withForm(form));
    }

    /** Uses the radial form with one φ on the covariates as they are given: the paper's kernels. */
    public Kriging isotropic() {
        return change(settings.asIsotropic());
    }

    /** Uses this trend. */
    public Kriging trend(Trend trend) {
        return change(settings.withTrend(trend));
    }

    /** Uses this model of the noise. */
    public Kriging noise(Noise noise) {
        return change(settings.withNoise(noise));
    }

    /** Uses this link. The default is {@link Link#AUTO}. */
    public Kriging link(Link link) {
        return change(settings.withLink(link));
    }

    /** Holds τ² at this value. */
    public Kriging fixTau2(double tau2) {
        return change(settings.withFixed(settings.fixed().withTau2(tau2)));
    }

    /** Holds φ at one value for each covariate, or at one for them all. */
    public Kriging fixPhi(double... phi) {
        return change(settings.withFixed(settings.fixed().withPhi(phi)));
    }

    /** Holds the offset of a linear or polynomial kernel at this value. */
    public Kriging fixOffset(double offset) {
        return change(settings.withFixed(settings.fixed().withOffset(offset)));
    }

    /** Seeds the optimiser's random starts and subsamples. The default is 0. */
    public Kriging seed(long seed) {
        return change(settings.withSeed(seed));
    }

    /** Uses this solver. The default is {@link Solver#AUTO}. */
    public Kriging solver(Solver solver) {
        return change(settings.withSolver(solver));
    }

    /** Computes on this backend, and not on the built-in choice for the size of the data. */
    public Kriging backend(Backend chosen) {
        return new Kriging(settings, chosen);
    }

    /**
     * Fits one design. The time and the memory depend on the {@link Solver}.
     *
     * @throws IllegalArgumentException if the choices do not suit the data, or the fit needs more memory than there is
     */
    public KrigingModel fit(Observations runs) {
        return Fitter.fit(settings, runs, backendFor(runs.size()));
    }

    /** Fits several designs, side by side as far as the backend's threads and the memory allow. Keeps their order. */
    public Map<String, KrigingModel> fit(Map<String, Observations> designs) {
        int largest =
                designs.values().stream().mapToInt(Observations::size).max().orElse(0);
        return Fitter.fitAll(settings, designs, backendFor(largest));
    }

    private Backend backendFor(int points) {
        return backend != null ? backend : Backends.forSize(points);
    }

    private Kriging change(Settings changed) {
        return new Kriging(changed, backend);
    }
}
