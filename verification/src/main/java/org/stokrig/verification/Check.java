package org.stokrig.verification;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * One claim, checked on one backend.
 *
 * @param id stable, and starting with the family, such as {@code theorem4.limit.d3}
 * @param relation how the measured value must stand to the expected one
 */
public record Check(String id, String claim, double measured, Relation relation, double expected, Tolerance tolerance) {
    /** What passing means. A measured NaN never passes. */
    public enum Relation {
        NEAR,
        AT_MOST,
        AT_LEAST,
        /** A negative control of a NEAR check. */
        NOT_NEAR,
        /** A negative control of an AT_MOST check. */
        ABOVE,
        /** A negative control of an AT_LEAST check. */
        BELOW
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

    /** Of several NEAR checks, the one that uses most of its tolerance. NaN counts as most. */
    public static Check worst(List<Check> checks) {
        return Collections.max(
                checks,
                Comparator.comparingDouble(
                        check -> Math.abs(check.measured - check.expected) / check.tolerance.amount()));
    }

    /** This check, made on something that is wrong on purpose, as a control that passes when the check fails. */
    public Check asControl(String mistake) {
        Relation opposite =
                switch (relation) {
                    case NEAR -> Relation.NOT_NEAR;
                    case AT_MOST -> Relation.ABOVE;
                    case AT_LEAST -> Relation.BELOW;
                    case NOT_NEAR, ABOVE, BELOW -> throw new IllegalStateException(id + " is a control already");
                };
        return new Check(id + ".control", id + " fails when " + mistake, measured, opposite, expected, tolerance);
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
