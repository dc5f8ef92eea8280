package org.stokrig.decision;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.model.Interval;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;
import org.stokrig.theory.CovariateLaw;

/**
 * One fitted model for each of k designs, the alternatives to choose among. All have the same covariates, the inputs
 * that decide which design is best. Immutable, and safe to share between threads.
 */
public final class DesignSet {
    private final Map<String, KrigingModel> models;

    private final List<String> names;
    private final List<KrigingModel> inOrder;
    private final DataRange sharedRange;
    private final @Nullable Goal goal;
    private final @Nullable CovariateLaw law;

    private DesignSet(Map<String, KrigingModel> models, @Nullable Goal goal, @Nullable CovariateLaw law) {
        this.goal = goal;
        this.law = law;
        this.models = Collections.unmodifiableMap(models);
        this.names = List.copyOf(models.keySet());
        this.inOrder = List.copyOf(models.values());
        this.sharedRange = ranges().reduce(DataRange::intersection).orElseThrow();
    }

    /** The designs with these names and models, in the map's order. */
    public static DesignSet of(Map<String, KrigingModel> models) {
        if (models.isEmpty()) {
            throw new BadInputException("there must be at least one design");
        }
        List<String> covariates =
                models.values().iterator().next().observations().covariates();
        models.forEach((name, model) -> {
            if (!model.observations().covariates().equals(covariates)) {
                throw new BadInputException("design '" + name + "' has the covariates "
                        + model.observations().covariates() + ", but the first design has " + covariates);
            }
        });
        return new DesignSet(new LinkedHashMap<>(models), null, null);
    }

    /** Each design's model, by name. */
    public Map<String, KrigingModel> models() {
        return models;
    }

    /** The names of the covariates. */
    public List<String> covariates() {
        return inOrder.get(0).observations().covariates();
    }

    /** These designs with a goal of their own. Updates and model files keep it, and the commands use it by default. */
    public DesignSet withGoal(Goal own) {
        return new DesignSet(models, own, law);
    }

    /** The goal of {@link #withGoal}, or of {@code stokrig fit --delta}. */
    public Optional<Goal> goal() {
        return Optional.ofNullable(goal);
    }

    /**
     * These designs with a law of their own, which is kept as {@linkplain #withGoal the goal} is.
     *
     * @throws IllegalArgumentException if the law has another dimension
     */
    public DesignSet withLaw(CovariateLaw own) {
        Require.sameDimension(own, covariates());
        return new DesignSet(models, goal, own);
    }

    /** The law of {@link #withLaw}, or of {@code stokrig fit --law}. */
    public Optional<CovariateLaw> law() {
        return Optional.ofNullable(law);
    }

    /**
     * The best design at a point, and how likely that choice is to be false, by each design's
     * {@linkplain Interval#totalMse total MSE}. With m simulated points, dense models take O(km²).
     */
    public Selection select(double[] x, Goal goal) {
        return selector(goal).decide(x).selection();
    }

    /** The selections at many points, which is much faster than asking for each. */
    public List<Selection> select(double[][] points, Goal goal) {
        return selector(goal).decide(points).stream().map(Decision::selection).toList();
    }

    /** Selects as {@link #select} does, but also gives the runner-up, and can be given constraints. */
    public Selector selector(Goal goal) {
        return new Selector(this, goal);
    }

    /**
     * These designs with more runs for some or all of them, as {@link KrigingModel#update} adds them.
     *
     * @throws IllegalArgumentException if the runs name a design that is not in the set
     */
    public DesignSet update(Map<String, Observations> more) {
        Map<String, KrigingModel> updated = new LinkedHashMap<>(models);
        more.forEach((name, runs) -> {
            KrigingModel model = models.get(name);
            if (model == null) {
                throw new BadInputException("there is no design '" + name + "' to add runs to; the designs are "
                        + String.join(", ", names) + ". To add a design, fit all the runs again");
            }
            updated.put(name, model.update(runs));
        });
        return new DesignSet(updated, goal, law);
    }

    /** These designs, each with its parameters estimated again from all of its runs. */
    public DesignSet refit() {
        Map<String, KrigingModel> refitted = new LinkedHashMap<>();
        models.forEach((name, model) -> refitted.put(name, model.refit()));
        return new DesignSet(refitted, goal, law);
    }

    /**
     * These designs under a law, or distribution, of the covariates, to be assessed or planned for.
     *
     * @throws IllegalArgumentException if the law has another dimension
     */
    public Analysis over(CovariateLaw law) {
        return new Analysis(this, law);
    }

    /** The uniform law on the least box that holds all the runs. */
    public CovariateLaw uniformLaw() {
        DataRange range = ranges().reduce(DataRange::union).orElseThrow();
        return CovariateLaw.product(IntStream.range(0, range.lower().length)
                .mapToObj(j -> CovariateLaw.uniform(range.lower()[j], range.upper()[j]))
                .toList());
    }

    String name(int design) {
        return names.get(design);
    }

    List<KrigingModel> inOrder() {
        return inOrder;
    }

    DesignSet only(int[] designs) {
        Map<String, KrigingModel> some = new LinkedHashMap<>();
        Arrays.stream(designs).forEach(i -> some.put(names.get(i), inOrder.get(i)));
        return new DesignSet(some, goal, law);
    }

    int mostPoints() {
        return inOrder.stream()
                .mapToInt(model -> model.observations().size())
                .max()
                .orElseThrow();
    }

    boolean extrapolates(double[] x) {
        return !sharedRange.contains(x);
    }

    private Stream<DataRange> ranges() {
        return inOrder.stream().map(model -> DataRange.of(model.observations()));
    }
}
