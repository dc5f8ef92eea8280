package org.stokrig.internal.solver;

import java.util.Arrays;
import java.util.function.Function;
import org.stokrig.internal.covariance.PolynomialFeatures;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.solver.dense.DenseLikelihood;
import org.stokrig.internal.solver.dense.DensePosterior;
import org.stokrig.internal.solver.statespace.StateSpaceLikelihood;
import org.stokrig.internal.solver.statespace.StateSpacePosterior;
import org.stokrig.internal.solver.statespace.Transition;
import org.stokrig.internal.solver.woodbury.FiniteRankLikelihood;
import org.stokrig.internal.solver.woodbury.RankPolicy;
import org.stokrig.internal.solver.woodbury.Woodbury;
import org.stokrig.internal.solver.woodbury.WoodburyPosterior;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Observations;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/**
 * The solver that one sample gets, which is never {@link Solver#AUTO}.
 *
 * @param limits for the low-rank solver
 */
public record SolverChoice(Solver solver, RankPolicy limits, Backend backend) {
    /** An estimate on this many points takes minutes on the fastest backends, and eight times that on twice as many. */
    private static final int MOST_DENSE_POINTS = 10_000;

    /** Past one pivot for this many points, the dense factor costs less. */
    private static final int POINTS_PER_PIVOT = 3;

    /** Up to this many points, a dense estimate takes about as long as choosing pivots would. */
    public static final int FEW_POINTS = 1000;

    /** A noise variance need not be known closely, and a rough one should not stop or slow the fit. */
    private static final double NOISE_TOLERANCE = 0.25;

    private static final int MOST_NOISE_RANK = 512;

    /** Runs a task on the solver that was asked for. If auto took low-rank in vain, dense follows if it has room. */
    public static <T> T run(
            Solver asked, KernelFamily family, Sample sample, Backend backend, Function<SolverChoice, T> task) {
        Solver solver = choose(asked, family, sample.size(), sample.dimension(), backend);
        boolean auto = asked == Solver.AUTO;
        if (auto && solver == Solver.FINITE_RANK && lacksNoise(sample) && suitsDense(sample.size(), backend)) {
            solver = Solver.DENSE;
        }
        boolean denseFollows = auto && solver == Solver.LOW_RANK && Memory.fits(sample.size(), backend);
        int mostRank = solver == Solver.LOW_RANK ? Memory.mostRank(sample.size(), sample.dimension(), backend) : 0;
        RankPolicy limits = new RankPolicy(
                RankPolicy.TOLERANCE,
                denseFollows ? Math.min(mostRank, sample.size() / POINTS_PER_PIVOT) : mostRank,
                true);
        try {
            return task.apply(new SolverChoice(solver, limits, backend));
        } catch (RankPolicy.Refusal refusal) {
            if (!denseFollows) {
                throw refusal;
            }
            return task.apply(new SolverChoice(Solver.DENSE, limits, backend));
        }
    }

    /** The posterior of a fresh fit. */
    public static Posterior condition(Settings settings, Kernel kernel, Sample sample, Backend backend) {
        return run(
                settings.solver(),
                kernel.family(),
                sample,
                backend,
                route -> route.condition(kernel, settings.trend(), sample, 0, new int[0]));
    }

    /** The route of the smooth noise model on {@code points} of the runs. It is no slower than the response's own. */
    public static SolverChoice ofNoise(Settings settings, Observations runs, int points, Backend backend) {
        int dimension = runs.covariates().size();
        boolean dense = points <= FEW_POINTS
                || settings.families().stream()
                        .allMatch(family ->
                                choose(settings.solver(), family, runs.size(), dimension, backend) == Solver.DENSE);
        Solver solver = dimension == 1 && settings.solver() != Solver.DENSE
                ? Solver.STATE_SPACE
                : dense ? Solver.DENSE : Solver.LOW_RANK;
        int mostRank = solver == Solver.LOW_RANK ? Memory.mostRank(points, dimension, backend) : 0;
        return new SolverChoice(
                solver, new RankPolicy(NOISE_TOLERANCE, Math.min(mostRank, MOST_NOISE_RANK), false), backend);
    }

    /** Refuses, before any work, a solver that does not apply to these runs or has no room for them. */
    public static void require(Solver asked, KernelFamily family, Observations runs, Backend backend) {
        int dimension = runs.covariates().size();
        Solver solver = choose(asked, family, runs.size(), dimension, backend);
        Memory.require(solver, runs.size(), dimension, rank(solver, family, dimension), backend);
    }

    /** The bytes to set aside for a fit. A low-rank one may take all that there are. */
    public static double bytes(Solver asked, KernelFamily family, Observations runs, Backend backend) {
        int dimension = runs.covariates().size();
        Solver solver = choose(asked, family, runs.size(), dimension, backend);
        return solver == Solver.LOW_RANK
                ? Double.POSITIVE_INFINITY
                : Memory.needed(solver, runs.size(), dimension, rank(solver, family, dimension), backend);
    }

    private static Solver choose(Solver asked, KernelFamily family, int points, int dimension, Backend backend) {
        boolean markov = dimension == 1 && Transition.exists(family);
        double rank = family.degree() > 0 ? PolynomialFeatures.rank(family.degree(), dimension) : Double.NaN;
        Solver solver =
                switch (asked) {
                    case AUTO ->
                        markov
                                ? Solver.STATE_SPACE
                                : 2 * rank <= points
                                        ? Solver.FINITE_RANK
                                        : suitsDense(points, backend) ? Solver.DENSE : Solver.LOW_RANK;
                    case LOW_RANK -> rank <= points ? Solver.FINITE_RANK : Solver.LOW_RANK;
                    default -> asked;
                };
        if (solver == Solver.STATE_SPACE && !markov) {
            throw new BadInputException("the state-space solver needs one covariate and the exp, matern32,"
                    + " matern52 or brownian kernel, not " + (dimension == 1 ? family : dimension + " covariates")
                    + "; use the auto solver");
        }
        if (solver == Solver.FINITE_RANK && family.degree() == 0) {
            throw new BadInputException("the finite-rank solver needs the linear or a polynomial kernel, not " + family
                    + "; use the auto solver");
        }
        return solver;
    }

    private static boolean suitsDense(int points, Backend backend) {
        return points <= MOST_DENSE_POINTS && Memory.fits(points, backend);
    }

    /** Woodbury's identity would need jitter, where the dense factor may not. */
    private static boolean lacksNoise(Sample sample) {
        return Woodbury.floorOfSpread(sample.errors()) > 0
                || Arrays.stream(sample.errors()).allMatch(error -> error == 0);
    }

    public Posterior condition(Kernel kernel, Trend trend, Sample sample, double leastJitter, int[] start) {
        Memory.require(
                solver,
                sample.size(),
                sample.dimension(),
                Math.max(start.length, rank(solver, kernel.family(), sample.dimension())),
                backend);
        return switch (solver) {
            case STATE_SPACE -> new StateSpacePosterior(kernel, trend, sample, leastJitter);
            case FINITE_RANK -> WoodburyPosterior.finiteRank(kernel, trend, sample, leastJitter, backend);
            case LOW_RANK -> limits.condition(kernel, trend, sample, leastJitter, start, backend);
            case DENSE, AUTO -> DensePosterior.of(kernel, trend, sample, leastJitter, backend);
        };
    }

    /** The exact likelihood. That of the low-rank route is dense, and serves its subsamples. */
    public Likelihood likelihood(Settings settings, Sample sample) {
        return switch (solver) {
            case STATE_SPACE -> new StateSpaceLikelihood(sample, settings.trend());
            case FINITE_RANK ->
                new FiniteRankLikelihood(
                        sample, settings.trend(), settings.family().degree(), backend);
            case DENSE, LOW_RANK, AUTO -> new DenseLikelihood(sample, settings.trend(), backend);
        };
    }

    /** The rank that a solver is known to need beforehand. */
    private static double rank(Solver solver, KernelFamily family, int dimension) {
        return solver == Solver.FINITE_RANK ? PolynomialFeatures.rank(family.degree(), dimension) : 0;
    }
}
