package org.stokrig.internal.verification.studies;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Observations;

/** A cell whose points are drawn from the law. Its rows differ only in the model that is fitted to them. */
final class RandomSample {
    /** The runs of the ten designs, and the points that their models are measured on. */
    private record Draw(List<Observations> designs, TestSet test) {}

    private RandomSample() {}

    static List<Score> score(Cell cell, Backend backend) {
        List<Draw> draws = cell.rows().get(0).problem().equals(Experiment.OTHER_PILOTS)
                ? subsamples(cell)
                : List.of(new Draw(observe(cell), new TestSet(cell.rows().get(0), cell.seedOf("test points"))));
        return cell.rows().stream()
                .map(row ->
                        Score.attempt(row, () -> meanMeasures(draws, new ModelFitter(row, cell.protocol(), backend))))
                .toList();
    }

    private static Map<Measure, Double> meanMeasures(List<Draw> draws, ModelFitter fitter) {
        Map<Measure, Double> means = new EnumMap<>(Measure.class);
        for (Draw draw : draws) {
            draw.test()
                    .measure(fitter.fit(draw.designs()))
                    .forEach((measure, value) -> means.merge(measure, value / draws.size(), Double::sum));
        }
        return means;
    }

    static List<Observations> observe(Cell cell) {
        Row row = cell.rows().get(0);
        Runs runs = new Runs(row.experiment().problem(), row.n());
        int fromPilot = row.procedure() == Procedure.STATIC ? 0 : Math.min(row.m(), Pilot.POINTS);
        if (fromPilot > 0) {
            Pilot.of(cell).addTo(runs, fromPilot, cell.seedOf("subsample"));
        }
        long seed = cell.seedOf("runs");
        for (double[] x :
                row.experiment().problem().law(row.sampling()).sample(row.m() - fromPilot, cell.seedOf("points"))) {
            runs.simulate(x, seed);
        }
        return runs.observations();
    }

    /** All the subsamples of one size that planning would take from this macro replication's pilot. */
    private static List<Draw> subsamples(Cell cell) {
        Row row = cell.rows().get(0);
        Pilot pilot = Pilot.of(cell);
        return IntStream.range(0, row.m() == Pilot.POINTS ? 1 : Planning.SUBSAMPLES)
                .mapToObj(i -> {
                    Runs runs = new Runs(row.experiment().problem(), row.n());
                    pilot.addTo(runs, row.m(), cell.seedOf("subsample/" + i));
                    return new Draw(runs.observations(), new TestSet(row, cell.seedOf("test points/" + i)));
                })
                .toList();
    }
}
