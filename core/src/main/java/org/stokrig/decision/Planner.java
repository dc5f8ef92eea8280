package org.stokrig.decision;

import java.util.function.LongPredicate;
import java.util.function.Supplier;

/** Finds where a {@link LearningCurve} meets a target. */
final class Planner {
    /** The subsamples span a factor of 8, and a fitted kernel says little of scales far finer than its points. */
    private static final int FARTHEST_GROWTH = 10;

    private static final long MOST_POINTS = 1_000_000_000_000L;

    private Planner() {}

    static Plan plan(DesignSet designs, Target target, double now, Supplier<LearningCurve> learn) {
        int present = designs.mostPoints();
        if (now <= target.value()) {
            return new Plan(Plan.Status.MET, present, present, present, present, now, Double.NaN);
        }
        LearningCurve curve = learn.get();
        long points = leastPoints(curve, 0, target, present);
        double growth = (double) Math.min(points, MOST_POINTS) / present;
        return new Plan(
                growth > FARTHEST_GROWTH ? Plan.Status.TOO_FAR : Plan.Status.REACHABLE,
                points,
                Math.min(points, leastPoints(curve, -1, target, present)),
                Math.max(points, leastPoints(curve, 1, target, present)),
                present,
                now,
                Math.log(curve.at(growth, 0) / curve.at(1, 0)) / Math.log(growth));
    }

    private static long leastPoints(LearningCurve curve, int side, Target target, int present) {
        LongPredicate suffices = points -> curve.at((double) points / present, side) <= target.value();
        long tooFew = present;
        long enough = 2L * present;
        while (!suffices.test(enough)) {
            if (enough >= MOST_POINTS) {
                return Plan.NEVER;
            }
            tooFew = enough;
            enough = Math.min(2 * enough, MOST_POINTS);
        }
        while (enough - tooFew > 1) {
            long middle = (tooFew + enough) / 2;
            if (suffices.test(middle)) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
        return enough;
    }
}
