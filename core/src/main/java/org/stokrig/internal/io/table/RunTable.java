package org.stokrig.internal.io.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.fitting.Caveats;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.numeric.LogScale;
import org.stokrig.io.InputException;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;

/**
 * The runs in one or more tables, by design.
 *
 * @param columns the columns that were used, with the covariates filled in
 * @param designs in the order in which they first appear
 * @param lostPoints for each design that has any, even one with no run left, which {@code designs} lacks
 * @param sharedErrors for each design whose residuals line up by replication
 */
public record RunTable(
        RunColumns columns,
        Map<String, Observations> designs,
        Map<String, List<LostPoint>> lostPoints,
        Map<String, SharedError> sharedErrors,
        TableNotes notes) {
    /** The name of the only design of a table with no design column. */
    public static final String ONLY_DESIGN = "default";

    /** What to do with runs that a model already holds. */
    public enum Held {
        SKIP,
        ADD
    }

    public static RunTable read(List<TableInput> inputs, RunColumns asked) {
        RunCollector runs = new RunCollector(inputs, asked, new HeldRuns(Map.of(), List.of()));
        runs.refuseSlips();
        RunTable table = runs.table();
        LogAdvice.give(table.designs().values(), inputs.get(0).name(), table.notes());
        return table;
    }

    /**
     * Reads runs to add to those that a model holds, so that a design may well have only one or two.
     *
     * @param policy if null, a table with runs that the model holds is refused
     */
    public static RunTable readMore(
            List<TableInput> inputs, RunColumns asked, Map<String, Observations> model, @Nullable Held policy) {
        HeldRuns held = new HeldRuns(model, asked.history().digests());
        RunCollector runs = new RunCollector(inputs, asked, held);
        int first = policy == Held.ADD ? -1 : held.tableWithHeldRuns();
        if (first < 0) {
            return runs.table();
        }
        String name = inputs.get(first).name();
        if (policy == null || !inputs.stream().allMatch(TableInput::canBeReadAgain)) {
            throw new InputException(
                    name,
                    "some of these runs are the very ones that the model holds, and would count twice; "
                            + (policy == null
                                    ? "give --held skip to add only the new ones, or --held add if all are new"
                                    : "--held skip reads the table twice, so give it as a file"),
                    null);
        }
        held.startSkipping();
        RunTable table = new RunCollector(inputs, asked, held).table();
        if (table.designs().isEmpty()) {
            throw new InputException(name, "the model already holds all of these runs", null);
        }
        table.notes().remark(name, "skipped " + held.skipped() + " runs that the model holds");
        return table;
    }

    /** The same runs, with these names for their covariates. */
    public RunTable withCovariates(List<String> names) {
        return project(
                columns.withCovariates(names), IntStream.range(0, names.size()).toArray());
    }

    /** The same runs, without those of these covariates that have one value throughout, unless none would be left. */
    RunTable withoutConstants(List<String> candidates, String place) {
        List<String> all = columns.covariates();
        Map<String, Double> constants = new TreeMap<>(
                candidates.isEmpty()
                        ? Map.of()
                        : PointColumns.of(all, designs.values()).constants());
        constants.keySet().retainAll(candidates);
        if (constants.isEmpty() || constants.size() == all.size()) {
            return this;
        }
        notes.remark(
                place,
                "not a covariate, as it never varies: " + Names.list(constants.keySet())
                        + " (--covariates overrides this)");
        List<String> kept =
                all.stream().filter(name -> !constants.containsKey(name)).toList();
        return project(
                columns.withCovariates(kept).withHistory(new RunColumns.History(constants, List.of())),
                kept.stream().mapToInt(all::indexOf).toArray());
    }

    private RunTable project(RunColumns to, int[] kept) {
        List<String> logScaled = renamed(columns.logScaled(), to, kept);
        Map<String, Observations> projected = new LinkedHashMap<>();
        designs.forEach((design, runs) -> {
            Observations.Builder builder = new LogScale(to.covariates(), logScaled).builder();
            for (int i = 0; i < runs.size(); i++) {
                double[] x = runs.point(i);
                DesignRuns.addSummary(
                        builder,
                        Arrays.stream(kept).mapToDouble(j -> x[j]).toArray(),
                        runs.mean(i),
                        runs.variance(i),
                        runs.count(i));
            }
            projected.put(design, builder.build());
        });
        Map<String, List<LostPoint>> lost = new LinkedHashMap<>();
        lostPoints.forEach((design, points) -> lost.put(
                design,
                points.stream()
                        .map(point -> new LostPoint(
                                Arrays.stream(kept).mapToObj(point.point()::get).toList(), point.runs()))
                        .toList()));
        return new RunTable(
                to.withLogScaled(logScaled).withIntegers(renamed(columns.integers(), to, kept)),
                projected,
                lost,
                sharedErrors,
                notes);
    }

    /** What {@code to} calls those of some covariates that it keeps. */
    private List<String> renamed(List<String> some, RunColumns to, int[] kept) {
        return IntStream.range(0, kept.length)
                .filter(j -> some.contains(columns.covariates().get(kept[j])))
                .mapToObj(to.covariates()::get)
                .toList();
    }

    /** The models of these runs, told what the tables showed beyond each point's mean and variance. */
    public DesignSet inform(DesignSet models) {
        Map<String, KrigingModel> informed = new LinkedHashMap<>();
        models.models().forEach((name, model) -> {
            SharedError shared = sharedErrors.get(name);
            List<List<Double>> lost = lostPoints.getOrDefault(name, List.of()).stream()
                    .map(LostPoint::point)
                    .toList();
            informed.put(
                    name, FittedModel.of(model).with(new Caveats(shared == null ? 0 : shared.variance(), 0, lost)));
        });
        return DesignSet.of(informed);
    }

    /** The number of points of the largest design. */
    public int mostPoints() {
        return designs.values().stream().mapToInt(Observations::size).max().orElse(0);
    }
}
