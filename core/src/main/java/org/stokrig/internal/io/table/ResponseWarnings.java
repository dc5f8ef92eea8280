package org.stokrig.internal.io.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stokrig.model.Observations;

/** Warns of responses that are numbers, and yet may not be results: codes for failure, wild runs and copies. */
final class ResponseWarnings {
    private static final int MOST_NAMED = 10;

    private ResponseWarnings() {}

    static void report(List<DesignRuns> designs, RunColumns columns, TableNotes notes) {
        Map<Double, List<Extremes.Value>> codes = new LinkedHashMap<>();
        designs.stream()
                .flatMap(design -> design.codes().stream())
                .forEach(code -> codes.computeIfAbsent(code.response, unused -> new ArrayList<>())
                        .add(code));
        codes.values().stream().limit(MOST_NAMED).forEach(code -> warnOfCode(code, notes));
        designs.stream()
                .flatMap(design -> design.wildRuns().stream())
                .filter(run -> !codes.containsKey(run.response))
                .limit(MOST_NAMED)
                .forEach(run -> notes.warn(
                        run.place.toString(),
                        "the response " + NumberText.spell(run.response)
                                + " lies far beyond all others of its design, and will"
                                + " dominate the fit; if it is a mistake, correct it or give --missing "
                                + NumberText.spell(run.response)));
        if (columns.summary() == null
                && !designs.isEmpty()
                && designs.stream().map(DesignRuns::observations).allMatch(ResponseWarnings::areCopies)) {
            notes.warn(
                    designs.get(0).table(),
                    "the repeats of each point are exact copies, so the runs count as free of noise; if the simulator is"
                            + " random, give each run its own seed");
        }
    }

    private static void warnOfCode(List<Extremes.Value> byDesign, TableNotes notes) {
        long runs = byDesign.stream().mapToLong(value -> value.runs).sum();
        Extremes.Value first = byDesign.get(0);
        String value = NumberText.spell(first.response);
        notes.warn(
                first.place.toString(),
                (runs == 1 ? "this run is" : runs + " runs, of which this is the first, are") + " exactly " + value
                        + ", apart from all others; if that marks a failed run, give --missing " + value);
    }

    /** Whole numbers, such as counts of rare events, may tie by chance. */
    private static boolean areCopies(Observations runs) {
        int[] repeated =
                IntStream.range(0, runs.size()).filter(i -> runs.count(i) > 1).toArray();
        return IntStream.of(repeated).allMatch(i -> runs.variance(i) == 0)
                && IntStream.of(repeated)
                                .mapToDouble(runs::mean)
                                .filter(mean -> mean != Math.rint(mean))
                                .distinct()
                                .count()
                        > 2;
    }
}
