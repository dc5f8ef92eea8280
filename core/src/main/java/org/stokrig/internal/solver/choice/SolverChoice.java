package org.stokrig.internal.solver.choice;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.solver.Accuracy;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.MemoryBudget;
import org.stokrig.internal.solver.MemoryNeed;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverTask;
import org.stokrig.internal.solver.SolverType;
import org.stokrig.internal.solver.woodbury.LowRankLikelihood;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Trend;

/**
 * The solver that one task gets.
 *
 * @param meter is told of the work that is done, as {@link SolverType#workOfAPass} counts it
 */
public record SolverChoice(SolverType type, SolverTask task, DoubleConsumer meter) {
    /** Up to this many points, a dense estimate takes about as long as choosing pivots would. */
    public static final int FEW_POINTS = 1000;

    private static final int FEW_NOISE_POINTS = 400;

    /** A posterior, with the structure and the leave-one-out errors that usually come with it. */
    private static final int PASSES_OF_A_POSTERIOR = 3;

    private SolverChoice(SolverType type, SolverTask task) {
        this(type, task, work -> {});
    }

    public SolverChoice telling(DoubleConsumer other) {
        return new SolverChoice(type, task, other);
    }

    /** The solver with this name, or for auto the first that suits. */
    public static SolverChoice of(String asked, SolverTask task) {
        if (!asked.equals(Solvers.AUTO)) {
            SolverType type = Solvers.named(asked).whenAskedFor(task);
            type.objection(task.family(), task.dimension()).ifPresent(objection -> {
                throw new BadInputException("the " + type.name() + " solver " + objection + "; use the auto solver");
            });
            return new SolverChoice(type, task);
        }
        SolverType type = Solvers.PREFERRED.stream()
                .filter(one -> one.objection(task.family(), task.dimension()).isEmpty() && one.suits(task))
                .findFirst()
                .orElseThrow();
        return new SolverChoice(type, task);
    }

    /** The choice for a sample that stands alone, with the memory that is free now. It is refused if it has no room. */
    public static SolverChoice alone(String asked, KernelFamily family, Sample sample, Backend backend) {
        MemoryNeed ideal = of(asked, SolverTask.of(family, sample, MemoryBudget.atMost(), backend))
                .memory();
        SolverChoice choice = of(asked, SolverTask.of(family, sample, MemoryBudget.read(List.of(ideal)), backend));
        choice.task.memory().require(choice.toString(), List.of(choice.memory()));
        return choice;
    }

    /** Those of the families that the solver with this name applies to; or all, if it applies to none. */
    public static List<KernelFamily> applicable(String asked, List<KernelFamily> families, int dimension) {
        List<KernelFamily> some = families.stream()
                .filter(family -> asked.equals(Solvers.AUTO)
                        || Solvers.named(asked).objection(family, dimension).isEmpty())
                .toList();
        return some.isEmpty() ? families : some;
    }

    /**
     * The choice for a Matérn 5/2 model of the noise on some of the points. It is no slower than the response's own.
     */
    public static SolverChoice ofNoise(String asked, List<SolverChoice> ofResponse, int points) {
        SolverTask response = ofResponse.get(0).task;
        boolean dense =
                points <= FEW_POINTS || ofResponse.stream().allMatch(choice -> choice.type.equals(Solvers.DENSE));
        SolverType type = response.dimension() == 1 && !asked.equals(Solvers.DENSE.name())
                ? Solvers.STATE_SPACE
                : dense ? Solvers.DENSE : Solvers.LOW_RANK;
        return new SolverChoice(
                type,
                new SolverTask(
                        KernelFamily.MATERN_52,
                        points,
                        response.dimension(),
                        true,
                        Accuracy.OF_NOISE,
                        response.memory(),
                        response.backend()),
                ofResponse.get(0).meter);
    }

    /**
     * This choice, unless the sample turns out to lack the noise that it was made for. The memory stays as it was read.
     */
    public SolverChoice given(String asked, Sample sample) {
        return sample.isNoisy()
                ? this
                : of(asked, SolverTask.of(task.family(), sample, task.memory(), backend()))
                        .telling(meter);
    }

    public Posterior condition(Kernel kernel, Trend trend, Sample sample) {
        return condition(kernel, trend, sample, SolverType.Start.FRESH);
    }

    public Posterior condition(Kernel kernel, Trend trend, Sample sample, SolverType.Start start) {
        Posterior posterior = type.condition(task, kernel, trend, sample, start);
        meter.accept(PASSES_OF_A_POSTERIOR * type.workOfAPass(sample.size()));
        return posterior;
    }

    /** This choice for a noise model, with the low-rank solver where the dense one would be slow. */
    public SolverChoice orCheaper() {
        return type.equals(Solvers.DENSE) && task.points() > FEW_NOISE_POINTS
                ? new SolverChoice(Solvers.LOW_RANK, task)
                : this;
    }

    /**
     * This choice for a step whose result need only be near, so that an approximate solver is quick and never gives up.
     */
    public SolverChoice roughly() {
        return new SolverChoice(type, task.with(Accuracy.ROUGH), meter);
    }

    /** This choice with no more pivots than a model had, whatever their error. */
    public SolverChoice heldAtRank(int rank) {
        return new SolverChoice(type, task.with(task.accuracy().atBestRank(rank)));
    }

    /** The choice for a few of the task's points. */
    public SolverChoice onFew() {
        return type.approximation().isPresent() ? new SolverChoice(Solvers.DENSE, task) : this;
    }

    public Likelihood likelihood(Trend trend, Sample sample) {
        return metered(type.likelihood(task, trend, sample), sample.size());
    }

    /** A likelihood of so many points, with its work counted. */
    public Likelihood metered(Likelihood likelihood, int points) {
        return new MeteredLikelihood(likelihood, type.workOfAPass(points), meter);
    }

    /** The likelihood for a process that is so faint beside the noise that one pivot stands for it. */
    public Likelihood faintLikelihood(Trend trend, Sample sample) {
        return new LowRankLikelihood(sample, trend, new int[1], Double.POSITIVE_INFINITY, backend());
    }

    public MemoryNeed memory() {
        return type.memory(task);
    }

    public Backend backend() {
        return task.backend();
    }

    @Override
    public String toString() {
        return "a " + type.name() + " model of " + task.points() + " points on "
                + backend().name();
    }
}
