package org.stokrig.internal.warning;

import java.util.Arrays;

/**
 * Each kind of {@link Warning}, with its words. Model files hold the names, so a name never changes.
 *
 * <p>A new one goes before {@link #OTHER}, with words that name the remedy and a {@code {}} for each value.
 */
public enum WarningCode {
    CONSTANT_COVARIATE("covariate '{}' never varies, so the model cannot show its effect; leave it out, or simulate"
            + " other values of it"),
    COLLINEAR_TREND("the points determine only {} of the trend's {} terms, as the regressors are collinear; the"
            + " rest are left out. Use a simpler trend, or add points"),
    TOO_FEW_POINTS("too few points ({}) to determine the kernel, so the MSE is not to be trusted; simulate more"
            + " points, or fix the parameters"),
    NOT_CONVERGED(
            "the optimiser did not converge; try an isotropic kernel, fewer covariates, or fixing a" + " parameter"),
    JITTER("the covariance matrix is numerically singular, so a jitter of {} was added to its diagonal;"
            + " a rougher kernel needs less"),
    JITTER_AFTER_UPDATE("the added runs made the covariance matrix numerically singular, so jitter was added to its"
            + " diagonal; a rougher kernel needs less"),
    RUNS_ADDED_TWICE("some added runs are the very ones that the model held, and now count twice; add only new"
            + " runs, made with another seed"),
    TAU2_LOW("tau2 fell towards its lower bound: the trend and the noise explain the data alone. If the"
            + " response should vary more, add runs"),
    TAU2_HIGH("tau2 ended on its upper bound: the response is close to a polynomial. Use a linear or"
            + " quadratic trend"),
    PHI_LOW("{} ended on its lower bound: the response is flat or linear along it. Leave the covariate"
            + " out, or use a linear trend"),
    PHI_HIGH("{} ended on its upper bound: neighbouring points look unrelated. Add points, or check the"
            + " noise variances"),
    OFFSET_LOW("the offset ended on its lower bound; fix it at 0, or use no trend"),
    OFFSET_HIGH("the offset ended on its upper bound; centre the response, or use a constant trend"),
    NOISE_LOW("the noise variance ended on its lower bound, so the model interpolates the runs; if the"
            + " simulation is random, repeat some points"),
    NOISE_HIGH("the noise variance ended on its upper bound; check the fixed parameters against the data"),
    SINGLE_RUNS_POOLED(
            "points with one run have no sample variance, and use the pooled one; smooth noise suits them" + " better"),
    ONE_NOISE_VARIANCE("too few points are repeated to show the noise, so one variance for all was estimated with"
            + " the kernel; repeat runs at some points if the noise may vary"),
    NOISE_FROM_RESIDUALS("too few points are repeated to show the noise, so it was estimated with the kernel, and its"
            + " changes from the residuals; repeated runs would show it better"),
    NOISE_TOO_SMOOTH("the noise variance has more detail than a low-rank model of rank {} holds, so its estimate"
            + " is too smooth; with many runs at each point, use sample noise"),
    KERNELS_NOT_COMPARED("the kernels {} were not compared, as the low-rank solver cannot meet its tolerance for them;"
            + " compare them on fewer points"),
    TWO_LEVELS("{} has only two levels, which show no curvature, so predictions between them may be off by"
            + " more than their MSE; if values between are possible, simulate some"),
    NOISE_OR_SIGNAL("{} runs with hardly any repeats cannot tell noise from signal, so the intervals are wide and"
            + " still rough; repeat some points, or add more"),
    JUMP("the response jumps between {} and {}, which a smooth model cannot place, so predictions"
            + " there may be off by more than their MSE; simulate points in that gap"),
    NO_EVENTS("all {} runs gave {}, which cannot show how often something else happens; if the simulation"
            + " is random, add runs"),
    NOISE_BORROWED("the runs show no noise, though those of other designs do, so the total MSE allows for noise"
            + " like theirs; add runs to narrow it"),
    SHARED_STREAMS("each replication has the same luck at every point, as when all points share their random"
            + " numbers, so that error does not average out; give each point seeds of its own, or add"
            + " replications"),
    LOST_POINTS("every run failed at {}, where the model only guesses and the design may not work at all;"
            + " find out why those runs fail"),
    REFITTED("the new runs contradict the model: at {} they gave {}, where it predicted {}. So the kernel"
            + " and the noise were estimated again"),
    CONTRADICTED("the new runs contradict the model: at {} they gave {}, where it predicted {}. Its MSE is not"
            + " to be trusted until it is fitted again, as update --refit does"),
    FEW_NEIGHBOURS("more neighbours would change the predictions: twice as many as {} would lower their MSE by {}%. The"
            + " intervals allow for that. Try --solver {}, which is slower, or low-rank if the response is smooth"),
    RANK_LIMITED("a rank above {} would change the predictions: what it leaves out adds {}% to their MSE. The intervals"
            + " allow for that. Try --solver {}, which is slower, or a smoother kernel"),
    /** Words from a file, with no code that this release knows. It stays the last. */
    OTHER("{}");

    private final String template;

    WarningCode(String template) {
        this.template = template;
    }

    /** The warning with these values, one for each {@code {}} in the words. */
    public Warning with(Object... values) {
        return new Warning(this, Arrays.stream(values).map(String::valueOf).toList());
    }

    String template() {
        return template;
    }
}
