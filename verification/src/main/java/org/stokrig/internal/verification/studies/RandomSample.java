package org.stokrig.internal.verification.studies;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Observations;
import org.stokrig.theory.CovariateLaw;

/** A cell whose points are drawn from the law. Its rows differ only in the model that is fitted to them. */
final class RandomSample {
    private RandomSample() {}

    static List<Score> score(Cell cell, Backend backend) {
        List<Observations> designs = observe(cell);
        TestSet test = new TestSet(cell.rows().get(0), cell.seedOf("test points"));
        return cell.rows().stream()
                .map(row -> Score.attempt(
                        row,
                        () -> test.measure(
                                designs.stream().map(row.kriging(backend)::fit).toList())))
                .toList();
    }

    static List<Observations> observe(Cell cell) {
        Row row = cell.rows().get(0);
        CovariateLaw law = row.protocol().problem().law(row.sampling());
        Runs runs = new Runs(row.protocol().problem(), row.n());
        int fromPilot = row.procedure() == Procedure.STATIC ? 0 : Math.min(row.m(), Planning.PILOT_POINTS);
        if (fromPilot > 0) {
            long pilot = Seeds.split(cell.seed(), "pilot/" + row.sampling());
            double[][] points = law.sample(Planning.PILOT_POINTS, pilot);
            ArraySampler.shuffle(RandomSource.SPLIT_MIX_64.create(cell.seedOf("subsample")), points);
            Arrays.stream(points, 0, fromPilot).forEach(x -> runs.simulate(x, pilot));
        }
        long seed = cell.seedOf("runs");
        for (double[] x : law.sample(row.m() - fromPilot, cell.seedOf("points"))) {
            runs.simulate(x, seed);
        }
        return runs.observations();
    }
}
