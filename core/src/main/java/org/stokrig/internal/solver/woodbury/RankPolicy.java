package org.stokrig.internal.solver.woodbury;

import java.util.Arrays;
import java.util.Locale;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.failure.NumericalException;
import org.stokrig.internal.solver.Jitter;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.ToleranceNotMetException;
import org.stokrig.internal.solver.woodbury.Pivoting.Choice;
import org.stokrig.internal.solver.woodbury.Pivoting.End;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.NotPositiveDefiniteException;
import org.stokrig.model.Trend;

/**
 * How good a low-rank model must be, and how large it may grow.
 *
 * <p>Its error is t/(1 + γ), where t is the trace of Σ⁻¹(K − ΦΦᵀ) and γ the effective dimension. The MSE at the points,
 * in units of their noise, adds up to about γ + t. So the error is the part of the MSE that the model does not compute,
 * but bounds by the prior variance.
 *
 * @param insists whether a fit is refused if it misses the tolerance
 */
public record RankPolicy(double tolerance, int mostRank, boolean insists) {

    /** Pivots aim this far below the tolerance, as {@link Choice#error} is optimistic. */
    private static final double AIM = 0.5;

    /** A search aims lower still, as what it leaves out moves the estimate, and so adds to the model's own error. */
    private static final double SEARCH_AIM = AIM / 2;

    /** Conditions on the pivots in {@code start} if they meet the tolerance, and otherwise on more. */
    public WoodburyPosterior condition(
            Kernel kernel, Trend trend, Sample sample, double leastJitter, int[] start, Backend backend) {
        double jitter = jitter(kernel, sample, leastJitter);
        double target = AIM * tolerance;
        Choice choice = start.length > 0
                ? new Choice(start, 0, 0, End.MET)
                : grow(kernel, sample, jitter, start, target, backend);
        while (true) {
            WoodburyPosterior posterior =
                    WoodburyPosterior.onPivots(kernel, trend, sample, jitter, choice.pivots(), backend);
            double error = posterior.approximationError();
            if (error <= tolerance || (!insists && (choice.end() != End.MET || choice.pivots().length >= mostRank))) {
                return posterior;
            }
            posterior.discard();
            jitter = posterior.jitter();
            if (choice.end() == End.LIMITED || !Double.isFinite(error)) {
                throw refusal(kernel, sample, choice.pivots().length, error);
            }
            if (choice.end() == End.EXHAUSTED) {
                // More pivots would be rounding error, so the noise has to rise above that.
                double least = Arrays.stream(sample.errors()).min().orElseThrow();
                jitter = (least + jitter) * error / (AIM * tolerance) - least;
            } else if (choice.trace() > 0) {
                target = AIM * choice.error();
            }
            choice = grow(kernel, sample, jitter, choice.pivots(), target, backend);
        }
    }

    /** Pivots for a search that starts at this kernel. */
    public Choice pivots(Kernel kernel, Sample sample, int[] start, Backend backend) {
        return grow(kernel, sample, jitter(kernel, sample, 0), start, SEARCH_AIM * tolerance, backend);
    }

    /** The trace up to which a search may trust these pivots. */
    public double allowance(Choice choice) {
        return Math.max(tolerance * (1 + choice.dimension()), choice.trace() / AIM);
    }

    private static double jitter(Kernel kernel, Sample sample, double leastJitter) {
        return WoodburyPosterior.jitter(kernel, sample, leastJitter, PivotFeatures.leastErrorAmong(sample.size()));
    }

    private Choice grow(Kernel kernel, Sample sample, double jitter, int[] start, double target, Backend backend) {
        Covariance covariance = Covariance.of(kernel, sample.dimension(), BlockMath.of(backend));
        Choice choice;
        try {
            choice = new Pivoting(covariance, sample.x(), Jitter.plus(sample.errors(), jitter), backend)
                    .grow(start, target, mostRank);
        } catch (NotPositiveDefiniteException e) {
            throw new NumericalException(
                    "the low-rank solver cannot factor " + kernel
                            + " at its pivots; rescale the covariates, or use the dense solver",
                    e);
        }
        if (insists && choice.end() == End.LIMITED && !(choice.error() <= tolerance)) {
            throw refusal(kernel, sample, choice.pivots().length, choice.error());
        }
        return choice;
    }

    private ToleranceNotMetException refusal(Kernel kernel, Sample sample, int rank, double error) {
        return new ToleranceNotMetException(String.format(
                Locale.ROOT,
                "the low-rank solver cannot meet its tolerance of %s for %s on %d points: its error is %.2g at rank %d,"
                        + " and the memory has room for rank %d; use a smoother kernel, fewer covariates or fewer"
                        + " points, or raise Java's limit with -Xmx (for the stokrig command, in JAVA_OPTS)",
                tolerance,
                kernel.family(),
                sample.size(),
                error,
                rank,
                mostRank));
    }
}
