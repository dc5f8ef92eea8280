package org.stokrig.decision;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Kriging;
import org.stokrig.model.Observations;
import org.stokrig.theory.CovariateLaw;

/**
 * Makes the models of some designs from a simulator: draw points from the law of the covariates, run every design at
 * them, fit, and go on until a target is met or the budget is spent. Immutable: each choice returns a new instance.
 *
 * <pre>{@code
 * Experiment.Result result = Experiment.of(simulator, List.of("slow", "fast"), List.of("arrival"), law)
 *         .run(Target.ipfs(0.05, Goal.minimize(0.01)), 100_000);
 * }</pre>
 *
 * <p>Each round grows the points as far as {@link Plan.Method#SPECTRAL} advises, but by a tenth at least, and at most
 * to twice as many. With {@link #adaptive}, each round makes the runs of {@link Analysis#next} instead.
 */
public final class Experiment {
    private static final int DEFAULT_REPLICATIONS = 10;
    private static final int FIRST_POINTS_PER_COVARIATE = 10;
    private static final double LEAST_GROWTH = 1.1;
    private static final double MOST_GROWTH = 2;

    /** Set only on a copy that nobody else has seen, and published by this final field. */
    private final Choices choices;

    private final Simulator simulator;
    private final List<String> designs;
    private final List<String> covariates;
    private final CovariateLaw law;

    private static final class Choices {
        Kriging kriging = Kriging.with(KernelFamily.MATERN_52);
        Map<String, Observations> earlier = Map.of();
        int replications = DEFAULT_REPLICATIONS;
        int firstPoints;
        int batch;
        int threads = 1;
        long seed;
    }

    /**
     * How an experiment ended.
     *
     * @param designs the models, fitted to all the runs
     * @param value the measure that the {@link Target} names
     * @param targetMet false if the budget ran out first
     * @param runs the number of runs in the models
     */
    public record Result(DesignSet designs, double value, boolean targetMet, long runs) {}

    private Experiment(
            Simulator simulator, List<String> designs, List<String> covariates, CovariateLaw law, Choices choices) {
        this.simulator = simulator;
        this.designs = designs;
        this.covariates = covariates;
        this.law = law;
        this.choices = choices;
    }

    /** An experiment on the designs and covariates with these names, whose points come from {@code law}. */
    public static Experiment of(Simulator simulator, List<String> designs, List<String> covariates, CovariateLaw law) {
        if (designs.isEmpty() || Set.copyOf(designs).size() < designs.size()) {
            throw new BadInputException("there must be at least one design, each with its own name: " + designs);
        }
        Require.sameDimension(law, covariates);
        Choices choices = new Choices();
        choices.firstPoints = FIRST_POINTS_PER_COVARIATE * (covariates.size() + 1);
        return new Experiment(simulator, List.copyOf(designs), List.copyOf(covariates), law, choices);
    }

    /** Fits with these choices, and not with the default Matérn 5/2. */
    public Experiment kriging(Kriging kriging) {
        return change(copy -> copy.kriging = kriging);
    }

    /** Makes this many runs of each design at each point; 10 by default. */
    public Experiment replications(int count) {
        return change(copy -> copy.replications = Require.atLeast(1, count, "the number of replications"));
    }

    /**
     * Simulates this many points before the first fit; by default 10·(d + 1), for d covariates. With few, the models
     * may understate their error.
     */
    public Experiment firstPoints(int count) {
        return change(copy -> copy.firstPoints = Require.atLeast(1, count, "the number of first points"));
    }

    /**
     * After the first points, makes the runs that {@link Analysis#next} chooses, this many between two fits. The target
     * must then be an IPFS.
     */
    public Experiment adaptive(int batch) {
        return change(copy -> copy.batch = Require.atLeast(1, batch, "the number of runs in a batch"));
    }

    /** Calls the simulator from this many threads at once; 1 by default. The result does not depend on it. */
    public Experiment threads(int count) {
        return change(copy -> copy.threads = Require.atLeast(1, count, "the number of threads"));
    }

    /** Seeds the points and the runs. The default is 0. */
    public Experiment seed(long seed) {
        return change(copy -> copy.seed = seed);
    }

    /**
     * Starts from runs already made, which count towards the budget. If they come from this experiment, it takes up the
     * same points and random numbers where it stopped, and makes no run twice.
     */
    public Experiment startingFrom(Map<String, Observations> runs) {
        runs.forEach((design, observations) -> {
            if (!designs.contains(design) || !observations.covariates().equals(covariates)) {
                throw new BadInputException("the runs of design '" + design + "' on " + observations.covariates()
                        + " do not belong to the designs " + designs + " on " + covariates);
            }
        });
        return change(copy -> copy.earlier = Map.copyOf(runs));
    }

    /**
     * Runs the loop.
     *
     * @param budget the most runs, of all designs together
     * @throws IllegalArgumentException if the budget does not cover the first points, or an adaptive experiment is
     *     given a maximal IMSE
     * @throws ExperimentException if the simulator throws or returns no finite number, or a fit fails
     */
    public Result run(Target target, long budget) {
        if (choices.batch > 0 && target.goal().isEmpty()) {
            throw new BadInputException(
                    "an adaptive experiment runs where the selection is in doubt, so its target must be"
                            + " an IPFS, not a " + target);
        }
        RunLog log = new RunLog(designs, covariates, choices.earlier);
        long perPoint = (long) designs.size() * choices.replications;
        long begun = log.begun(sample(log.mostRuns() / choices.replications + 1), choices.replications);
        long drawn = begun + Math.max(0, choices.firstPoints - Math.max(begun, log.leastRuns() / choices.replications));
        long least = log.runs() + log.missing(sample(drawn), choices.replications);
        if (budget < least) {
            throw new BadInputException("a budget of " + budget + " runs is too small: the first fit takes " + least
                    + "; raise it, or lower the first points or the replications");
        }
        try {
            while (true) {
                log.complete(sample(drawn), choices.replications, simulator, choices.seed, choices.threads);
                if (choices.batch > 0) {
                    return adapt(log, target, budget);
                }
                DesignSet fitted = DesignSet.of(choices.kriging.fit(log.observations()));
                Plan plan = fitted.over(law).seed(choices.seed).plan(target, Plan.Method.SPECTRAL);
                long affordable = (budget - log.runs()) / perPoint;
                if (plan.status() == Plan.Status.MET || affordable == 0) {
                    return new Result(fitted, plan.presentValue(), plan.status() == Plan.Status.MET, log.runs());
                }
                double growth =
                        Math.max(LEAST_GROWTH, Math.min(MOST_GROWTH, (double) plan.points() / plan.presentPoints()));
                drawn += Math.min(affordable, (long) Math.ceil((growth - 1) * log.runs() / perPoint));
            }
        } catch (RunLog.Failure e) {
            throw stopped(e.description(), Objects.requireNonNull(e.getCause()), log);
        } catch (RuntimeException | OutOfMemoryError e) {
            throw stopped("the models could not be fitted", e, log);
        }
    }

    private Result adapt(RunLog log, Target target, long budget) {
        while (true) {
            DesignSet fitted = DesignSet.of(choices.kriging.fit(log.observations()));
            Analysis analysis = fitted.over(law).seed(choices.seed);
            double value = analysis.measure(target);
            int batch = (int) Math.min(choices.batch, budget - log.runs());
            if (value <= target.value() || batch == 0) {
                return new Result(fitted, value, value <= target.value(), log.runs());
            }
            log.add(
                    analysis.next(batch, target.goal().orElseThrow(), List.of()),
                    simulator,
                    choices.seed,
                    choices.threads);
        }
    }

    private static ExperimentException stopped(String what, Throwable cause, RunLog log) {
        if (cause instanceof InterruptedException) {
            Thread.currentThread().interrupt();
        }
        return new ExperimentException(
                what + ": " + cause + ". The " + log.runs() + " runs so far are in this exception's runs()",
                cause,
                log.observations());
    }

    /** A longer sample starts with the shorter one. */
    private double[][] sample(long count) {
        return law.sample(Math.toIntExact(count), Seeds.split(choices.seed, "points"));
    }

    private Experiment change(Consumer<Choices> edit) {
        Choices copy = new Choices();
        copy.kriging = choices.kriging;
        copy.earlier = choices.earlier;
        copy.replications = choices.replications;
        copy.firstPoints = choices.firstPoints;
        copy.batch = choices.batch;
        copy.threads = choices.threads;
        copy.seed = choices.seed;
        edit.accept(copy);
        return new Experiment(simulator, designs, covariates, law, copy);
    }
}
