package org.stokrig.internal.verification.harness;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.stokrig.internal.results.Relation;
import org.stokrig.internal.results.Series;

/**
 * One claim, checked on one backend.
 *
 * @param id stable, and starting with the group, such as {@code theorem4.limit.d3}
 * @param relation how the measured value must stand to the expected one
 * @param margin half the width of a 95% interval around the measured value, if that is a mean over repeats
 * @param series what the measured value was computed from, for plots
 */
public record Check(
        String id,
        String claim,
        double measured,
        Relation relation,
        double expected,
        Tolerance tolerance,
        OptionalDouble margin,
        List<Series> series) {
    public Check(String id, String claim, double measured, Relation relation, double expected, Tolerance tolerance) {
        this(id, claim, measured, relation, expected, tolerance, OptionalDouble.empty(), List.of());
    }

    /** A check that {@code measured} lies within the tolerance of {@code expected}. */
    public static Check near(String id, String claim, double measured, double expected, Tolerance tolerance) {
        return new Check(id, claim, measured, Relation.NEAR, expected, tolerance);
    }

    /** A check that {@code measured} does not exceed {@code bound}, for the given reason. */
    public static Check atMost(String id, String claim, double measured, double bound, String reason) {
        return new Check(id, claim, measured, Relation.AT_MOST, bound, new Tolerance(0, reason));
    }

    /** A check that {@code measured} reaches {@code bound}, for the given reason. */
    public static Check atLeast(String id, String claim, double measured, double bound, String reason) {
        return new Check(id, claim, measured, Relation.AT_LEAST, bound, new Tolerance(0, reason));
    }

    /** A check that {@code measured} lies in a range, or within the tolerance of it. It expects the middle. */
    public static Check between(String id, String claim, double measured, double low, double high, Tolerance beyond) {
        return near(
                id,
                claim,
                measured,
                (low + high) / 2,
                new Tolerance((high - low) / 2 + beyond.amount(), beyond.reason()));
    }

    /** This check with more series. */
    public Check with(Series... more) {
        List<Series> all = Stream.concat(series.stream(), Stream.of(more)).toList();
        return new Check(id, claim, measured, relation, expected, tolerance, margin, all);
    }

    /** This check of a mean over repeats, with the tolerance widened by what chance can do to that mean. */
    public Check allowing(Measurement mean) {
        Tolerance wider = new Tolerance(
                tolerance.amount() + mean.allowance(), tolerance.reason() + "; plus " + Measurement.ALLOWANCE);
        return new Check(id, claim, measured, relation, expected, wider, margin, series).withMargin(mean);
    }

    /** This check with the interval of its measurement. */
    public Check withMargin(Measurement mean) {
        return new Check(id, claim, measured, relation, expected, tolerance, OptionalDouble.of(mean.margin()), series);
    }

    /** Of several NEAR checks, the one that uses most of its tolerance. NaN counts as most. */
    public static Check worst(List<Check> checks) {
        return Collections.max(
                checks,
                Comparator.comparingDouble(
                        check -> Math.abs(check.measured - check.expected) / check.tolerance.amount()));
    }

    /** This check, made on something that is wrong on purpose, as a control that passes when the check fails. */
    public Check asControl(String mistake) {
        return asControl("", mistake);
    }

    /** One of several controls of the same check, told apart by a suffix to its id. */
    public Check asControl(String suffix, String mistake) {
        Relation opposite =
                switch (relation) {
                    case NEAR -> Relation.NOT_NEAR;
                    case AT_MOST -> Relation.ABOVE;
                    case AT_LEAST -> Relation.BELOW;
                    case NOT_NEAR, ABOVE, BELOW -> throw new IllegalStateException(id + " is a control already");
                };
        return new Check(
                id + ".control" + suffix,
                id + " fails when " + mistake,
                measured,
                opposite,
                expected,
                tolerance,
                margin,
                series);
    }

    public boolean passed() {
        double excess = measured - expected;
        return switch (relation) {
            case NEAR -> Math.abs(excess) <= tolerance.amount();
            case AT_MOST -> excess <= tolerance.amount();
            case AT_LEAST -> excess >= -tolerance.amount();
            case NOT_NEAR -> Math.abs(excess) > tolerance.amount();
            case ABOVE -> excess > tolerance.amount();
            case BELOW -> excess < -tolerance.amount();
        };
    }
}
