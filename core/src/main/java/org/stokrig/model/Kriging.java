package org.stokrig.model;

import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.fitting.Fitter;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;

/**
 * Fits a model to the runs of a design, which is one of the alternatives that a simulation compares. Immutable: each
 * choice returns a new instance.
 *
 * <pre>{@code
 * KrigingModel model = Kriging.with(KernelFamily.MATERN_52).trend(Trend.LINEAR).fit(runs);
 * }</pre>
 *
 * <p>By default the trend is constant, the noise is {@link Noise#SMOOTH}, each covariate has its own φ (see
 * {@link Kernel}), and the {@link Form} is the likelier one. The fit takes a {@link Link} if the data call for one, and
 * maximises the likelihood times a weak prior.
 *
 * <p>{@link Link#NONE}, another noise model, {@link #isotropic} or a fixed parameter gives a <b>plain fit</b> instead:
 * maximum likelihood with no link and no prior, as in {@linkplain org.stokrig.model the paper}.
 */
public final class Kriging {
    private final Settings settings;
    private final @Nullable Backend backend;
    private final @Nullable Executor executor;

    private Kriging(Settings settings, @Nullable Backend backend, @Nullable Executor executor) {
        this.executor = executor;
        this.settings = settings;
        this.backend = backend;
    }

    /** A fit that estimates the parameters of a kernel of this family. */
    public static Kriging with(KernelFamily family) {
        return new Kriging(Settings.defaults(family), null, null);
    }

    /**
     * A fit that tries Matérn 5/2, the squared exponential, Matérn 3/2 and the exponential, and keeps the best by
     * {@link LeaveOneOut#score}.
     */
    public static Kriging withBestKernel() {
        return new Kriging(Settings.defaults(KernelFamily.MATERN_52).withFamilies(Settings.AUTO), null, null);
    }

    /** A plain fit with this kernel as it is. */
    public static Kriging with(Kernel kernel) {
        return new Kriging(Settings.defaults(kernel.family()).fixedAt(kernel), null, null);
    }

    /** Uses this form, and does not try the other. */
    public Kriging form(Form form) {
        return change(settings.withForm(form));
    }

    /**
     * Uses the radial form with one φ on the covariates as they are given, as the paper does. The fit is then plain.
     */
    public Kriging isotropic() {
        return change(settings.asIsotropic());
    }

    /** Uses this trend. */
    public Kriging trend(Trend trend) {
        return change(settings.withTrend(trend));
    }

    /** Uses this model of the noise. With any but {@link Noise#SMOOTH}, the fit is plain. */
    public Kriging noise(Noise noise) {
        return change(settings.withNoise(noise));
    }

    /**
     * Uses this link. The default is {@link Link#AUTO}. {@link Link#LOG} needs a trend, and none of the choices that
     * make a fit plain.
     */
    public Kriging link(Link link) {
        return change(settings.withLink(link));
    }

    /** Holds the kernel's scale τ² at this value. The fit is then plain. */
    public Kriging fixTau2(double tau2) {
        return change(settings.withFixed(settings.fixed().withTau2(tau2)));
    }

    /**
     * Holds φ, the rate at which correlation falls with distance, at one value for each covariate or at one for them
     * all. The fit is then plain.
     */
    public Kriging fixPhi(double... phi) {
        return change(settings.withFixed(settings.fixed().withPhi(phi)));
    }

    /** Holds the offset of a linear or polynomial kernel at this value. The fit is then plain. */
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
        return new Kriging(settings, chosen, executor);
    }

    /** Takes the helper threads of the fit, and of its models, from this executor. See {@link Backend#withExecutor}. */
    public Kriging executor(Executor helpers) {
        return new Kriging(settings, backend, helpers);
    }

    /**
     * Fits one design. The time and the memory depend on the {@link Solver}.
     *
     * @throws IllegalArgumentException if the choices do not suit the data, or the fit needs more memory than there is
     * @throws java.util.concurrent.CancellationException if the thread is interrupted, whose flag then stays set
     */
    public KrigingModel fit(Observations runs) {
        return Fitter.fit(settings, runs, backendFor(runs.size()));
    }

    /**
     * Fits several designs, side by side as far as the backend's threads and the memory allow. Keeps their order.
     * Unless the fit is plain, a design whose runs show no noise gets a total MSE that allows for noise like the
     * others'.
     */
    public Map<String, KrigingModel> fit(Map<String, Observations> designs) {
        int largest =
                designs.values().stream().mapToInt(Observations::size).max().orElse(0);
        return Fitter.fitAll(settings, designs, backendFor(largest));
    }

    private Backend backendFor(int points) {
        Backend chosen = backend != null ? backend : Backends.forSize(points);
        return executor != null ? chosen.withExecutor(executor) : chosen;
    }

    private Kriging change(Settings changed) {
        return new Kriging(changed, backend, executor);
    }
}
