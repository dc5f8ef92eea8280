package org.stokrig.decision;

import java.util.function.BiFunction;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/** Finds where a {@link LearningCurve} meets a target. */
final class Planner {
    /** A line bends in the end, and a fitted kernel says little of scales far finer than its points. */
    private static final int FARTHEST_GROWTH = 10;

    private static final long MOST_POINTS = 1_000_000_000_000L;

    private Planner() {}

    /** {@code learn} is given only the designs that stand in the target's way, and their forecast. */
    static Plan plan(
            DesignSet designs,
            Target target,
            double[][] testPoints,
            BiFunction<DesignSet, Forecast, LearningCurve> learn) {
        Forecast forecast = Forecast.of(designs.inOrder(), testPoints);
        double now = target.measure(forecast);
        int present = designs.mostPoints();
        if (now <= target.value()) {
            return new Plan(Plan.Status.MET, present, present, present, present, now, Double.NaN);
        }
        int[] relevant = IntStream.range(0, designs.inOrder().size())
                .filter(design -> target.dependsOn(forecast.imse(design)))
                .toArray();
        LearningCurve curve = learn.apply(designs.only(relevant), forecast.only(relevant));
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
            enough = (long) Math.min((double) enough * enough / present, (double) MOST_POINTS);
        }
        while (enough - tooFew > 1) {
            long middle = Math.max(tooFew + 1, (long) Math.sqrt((double) tooFew * enough));
            if (suffices.test(middle)) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
        return enough;
    }
}
