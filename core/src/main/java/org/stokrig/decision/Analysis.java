package org.stokrig.decision;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.internal.sampling.Batch;
import org.stokrig.theory.CovariateLaw;

/**
 * Some designs under a law, or distribution, of the covariates: how good their models are, and what to simulate next. A
 * design's IMSE is its {@linkplain org.stokrig.model.Interval#totalMse total mean squared error (MSE)} averaged over
 * the law, and the IPFS is that average of the probability of false selection. Immutable: each choice returns a new
 * instance.
 *
 * <pre>{@code
 * Analysis analysis = designs.over(CovariateLaw.uniform(0.5, 4.5));
 * double ipfs = analysis.assess(Goal.minimize(0.01)).ipfs().value();
 * long m = analysis.plan(Target.maxImse(1e-4), Plan.Method.SPECTRAL).points();
 * }</pre>
 *
 * <p>Means over the law are Monte Carlo estimates, on the same draws from the law, the test points, for every question.
 */
public final class Analysis {
    private static final int DEFAULT_TEST_POINTS = 10_000;
    private static final int DEFAULT_SUBSAMPLES = 10;

    private final DesignSet designs;
    private final CovariateLaw law;
    private final int testPoints;
    private final int subsamples;
    private final long seed;

    Analysis(DesignSet designs, CovariateLaw law) {
        this(designs, law, DEFAULT_TEST_POINTS, DEFAULT_SUBSAMPLES, 0);
        Require.sameDimension(law, designs.covariates());
    }

    private Analysis(DesignSet designs, CovariateLaw law, int testPoints, int subsamples, long seed) {
        this.designs = designs;
        this.law = law;
        this.testPoints = testPoints;
        this.subsamples = subsamples;
        this.seed = seed;
    }

    /** Averages over this many points; 10,000 by default. An empirical law that has no more is used whole. */
    public Analysis testPoints(int count) {
        return new Analysis(designs, law, Require.atLeast(2, count, "the number of test points"), subsamples, seed);
    }

    /** Fits this many subsamples of each size for {@link Plan.Method#SUBSAMPLE}; 10 by default. */
    public Analysis subsamples(int count) {
        return new Analysis(designs, law, testPoints, Require.atLeast(2, count, "the number of subsamples"), seed);
    }

    /** Seeds the test points, the subsamples, the search for suggestions and the next runs. The default is 0. */
    public Analysis seed(long value) {
        return new Analysis(designs, law, testPoints, subsamples, value);
    }

    /** The models' IMSE and IPFS, where each design wins, and how well they predict points that are left out. */
    public Assessment assess(Goal goal) {
        return assess(designs.selector(goal)).assessment();
    }

    /**
     * The same under a selector's constraints, whose models are checked too.
     *
     * @throws IllegalArgumentException if the selector is of other designs
     */
    public ConstrainedAssessment assess(Selector selector) {
        if (!selector.designs().models().equals(designs.models())) {
            throw new BadInputException("the selector and the analysis must come from the same models");
        }
        return Assessor.assess(selector, drawTestPoints());
    }

    /**
     * The number of points that reaches a target, if further points come from the law and get as many runs as the
     * present ones.
     *
     * @throws IllegalArgumentException if there are too few points to take subsamples of
     */
    public Plan plan(Target target, Plan.Method method) {
        double[][] points = drawTestPoints();
        return Planner.plan(designs, target, points, (relevant, now) -> switch (method) {
            case SUBSAMPLE ->
                SubsampleCurve.fit(relevant, target, now, points, subsamples, Seeds.split(seed, "subsamples"));
            case SPECTRAL -> new SpectralCurve(relevant, law, target, now, points);
        });
    }

    /**
     * The replications, or runs at each point, that make the greatest of the designs' IMSEs least.
     *
     * @param budget all the runs at the models' points, including those already made, which are never taken back
     * @throws IllegalArgumentException if the budget does not give every design one run at each of its points
     */
    public Allocation allocateForImse(long budget) {
        return new Allocator(designs, budget, drawTestPoints()).forImse();
    }

    /** As {@link #allocateForImse}, for the least IPFS. */
    public Allocation allocateForIpfs(long budget, Goal goal) {
        return new Allocator(designs, budget, drawTestPoints()).forIpfs(goal);
    }

    /**
     * As {@link #allocateForImse}, for the least maximum of the leading terms of Proposition 1 in
     * {@linkplain org.stokrig.model the paper}, a bound on the IMSE.
     */
    public Allocation allocateByBound(long budget) {
        return new Allocator(designs, budget, drawTestPoints()).byBound(law);
    }

    /**
     * The next points of the Adaptive MSE Procedure in {@linkplain org.stokrig.model the paper}: each lies where some
     * design's total MSE is greatest, given the earlier ones, and keeps its distance from them. They lie in the law's
     * box, or are points of an empirical law.
     *
     * @throws IllegalArgumentException if the law has fewer distinct points
     */
    public double[][] suggest(int count) {
        Require.atLeast(1, count, "the number of points to suggest");
        return new Suggester(designs.inOrder(), law, count, Seeds.split(seed, "candidates")).suggest();
    }

    /**
     * The runs that most reduce the expected regret of the selection over the law, the most urgent first. Each allows
     * for those before it. Some explore, so that a poor fit rules out no design for good. They lie at points of the
     * law, and not where a design's runs have all failed.
     *
     * <p>All designs have the same seeds at a point. No two points share a seed, as long as {@link #seed} is the same
     * for every batch.
     *
     * @param runs what the replications add up to
     * @param pending runs that are under way, and not yet in the models; their seeds are not read
     * @throws IllegalArgumentException if a pending run is of an unknown design
     */
    public List<RunRequest> next(int runs, Goal goal, List<RunRequest> pending) {
        Require.atLeast(1, runs, "the number of runs");
        return NextRuns.choose(designs, own -> draw(Batch.LAW_POINTS, own), runs, goal, pending, seed);
    }

    double measure(Target target) {
        return target.measure(Forecast.of(designs.inOrder(), drawTestPoints()));
    }

    /** The seed is split, so that a user who drew the models' points with it is not tested on those very points. */
    private double[][] drawTestPoints() {
        return draw(testPoints, Seeds.split(seed, "test points"));
    }

    private double[][] draw(int count, long own) {
        double[][] atoms = law.atoms();
        if (atoms.length == 0) {
            return law.sample(count, own);
        }
        ArraySampler.shuffle(RandomSource.SPLIT_MIX_64.create(own), atoms);
        return Arrays.copyOf(atoms, Math.min(atoms.length, count));
    }
}
