package org.stokrig.internal.verification.studies;

import java.util.List;
import java.util.Optional;

/**
 * A line of the paper's planning table: the maximal IMSE of subsamples of one pilot sample, extrapolated to a target.
 *
 * @param pilot the row of the whole pilot sample
 */
record Planning(Row pilot, LogLine line) {
    static final int SUBSAMPLES = 20;

    /** A prediction beyond this comes from a line that is all but flat, and is not simulated. */
    private static final int MOST_POINTS = 10 * Pilot.POINTS;

    /** One for each curve of subsamples that has all its sizes. */
    static List<Planning> of(Results results) {
        return results.curves().stream()
                .filter(rows -> rows.get(0).problem().equals(Experiment.PLANNING)
                        && rows.get(0).procedure() == Procedure.SUBSAMPLE
                        && rows.size() == rows.get(0).experiment().sizes().size())
                .map(rows -> new Planning(
                        rows.get(rows.size() - 1),
                        LogLine.through(
                                rows,
                                rows.stream()
                                        .map(row -> results.tally(row, Figure.MAX_IMSE))
                                        .toList())))
                .toList();
    }

    /** The paper's, which is looser for the roughest kernel. */
    double target() {
        return pilot.kernel().equals("exp") ? 2e-4 : 7.5e-5;
    }

    /** NaN if the line does not fall. */
    double predictedPoints() {
        return Math.ceil(line.reaches(target()));
    }

    /** The row that tests the prediction. If the line meets the target within the pilot, that is the pilot alone. */
    Optional<Row> confirmation() {
        return predictedPoints() <= MOST_POINTS
                ? Optional.of(pilot.with(Procedure.CONFIRM, Math.max(Pilot.POINTS, (int) predictedPoints())))
                : Optional.empty();
    }

    Tally confirmed(Results results) {
        return confirmation().map(row -> results.tally(row, Figure.MAX_IMSE)).orElseGet(Tally::of);
    }
}
