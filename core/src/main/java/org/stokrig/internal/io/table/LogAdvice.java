package org.stokrig.internal.io.table;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.stokrig.model.Observations;

/** Advises a log scale for a covariate whose values crowd at its lower end, where one length scale cannot part them. */
final class LogAdvice {
    private static final int FEWEST_VALUES = 4;

    /** The lower half of the values lies within this share of the range. */
    private static final double CROWDED = 0.06;

    private static final double LEAST_RATIO = 100;

    private LogAdvice() {}

    static void give(Collection<Observations> designs, String place, TableNotes notes) {
        Observations any = designs.iterator().next();
        List<String> crowded = IntStream.range(0, any.covariates().size())
                .filter(j -> !any.logScaled().contains(any.covariates().get(j)) && isCrowded(designs, j))
                .mapToObj(any.covariates()::get)
                .toList();
        if (!crowded.isEmpty()) {
            notes.warn(
                    place,
                    "the values of " + Names.list(crowded) + " span orders of magnitude, and crowd at the lower"
                            + " end; if ratios matter more than differences, give --log " + String.join(",", crowded));
        }
    }

    private static boolean isCrowded(Collection<Observations> designs, int covariate) {
        double[] values = designs.stream()
                .flatMapToDouble(runs -> IntStream.range(0, runs.size()).mapToDouble(i -> runs.point(i)[covariate]))
                .sorted()
                .toArray();
        double[] levels = IntStream.range(0, values.length)
                .filter(i -> i == 0 || values[i] != values[i - 1])
                .mapToDouble(i -> values[i])
                .toArray();
        double greatest = levels[levels.length - 1];
        return levels.length >= FEWEST_VALUES
                && levels[0] > 0
                && greatest >= LEAST_RATIO * levels[0]
                && levels[(levels.length - 1) / 2] <= CROWDED * greatest;
    }
}
