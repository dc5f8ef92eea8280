package org.stokrig.decision;

import java.util.List;
import java.util.function.LongFunction;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.internal.sampling.Batch;
import org.stokrig.internal.sampling.Runs;

/** Puts a {@link Batch} in terms of the designs' names and the runs' seeds. */
final class NextRuns {
    private NextRuns() {}

    /** {@code law} gives a sample for a seed. */
    static List<RunRequest> choose(
            DesignSet designs, LongFunction<double[][]> law, int runs, Goal goal, List<RunRequest> pending, long seed) {
        List<String> names = List.copyOf(designs.models().keySet());
        List<Runs> awaited = pending.stream()
                .map(request -> {
                    if (!names.contains(request.design())) {
                        throw new BadInputException("a pending run is of design '" + request.design()
                                + "', but the designs are " + String.join(", ", names));
                    }
                    Coordinates.requirePoint(designs.covariates().size(), request.x());
                    return new Runs(names.indexOf(request.design()), request.point(), request.replications(), 0);
                })
                .toList();
        List<FittedModel> models =
                designs.inOrder().stream().map(FittedModel::of).toList();
        // Each batch of a loop chooses among new points, though the seed stays the same.
        long sofar =
                models.stream().mapToLong(model -> model.observations().runs()).sum()
                        + awaited.stream().mapToLong(Runs::count).sum();
        double[][] sample = law.apply(Seeds.split(Seeds.split(seed, "next"), sofar));
        return new Batch(models, sample, goal.sign(), goal.delta(), awaited, seed)
                .choose(runs).stream()
                        .map(next -> new RunRequest(
                                names.get(next.design()),
                                next.point(),
                                next.count(),
                                Seeds.ofPoint(seed, next.x()) + next.earlier()))
                        .toList();
    }
}
