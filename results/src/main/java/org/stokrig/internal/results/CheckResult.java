package org.stokrig.internal.results;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One check on one backend. A number that was not finite is NaN.
 *
 * @param reason why the tolerance is what it is
 * @param interval the two ends of the 95% interval of {@code measured}, if that is a mean over repeats
 * @param series what the measured value was computed from
 */
public record CheckResult(
        String id,
        String backend,
        boolean passed,
        double measured,
        double expected,
        Relation relation,
        double tolerance,
        String claim,
        String reason,
        Optional<List<Double>> interval,
        List<Series> series) {
    public CheckResult {
        RecordJson.require(interval.map(ends -> ends.size() == 2).orElse(true), "interval", "two numbers");
    }

    /** Half the width of the interval, or NaN. */
    public double margin() {
        return interval.map(ends -> (ends.get(1) - ends.get(0)) / 2).orElse(Double.NaN);
    }

    /** A control applies a check to something that is wrong on purpose, and passes if the check notices. */
    public boolean isControl() {
        return relation == Relation.NOT_NEAR || relation == Relation.ABOVE || relation == Relation.BELOW;
    }

    /** What it shows. One that failed always counts against its backend. */
    public Evidence evidence() {
        return passed ? Evidence.of(id) : Evidence.OF_A_BACKEND;
    }

    /** The group that this stokrig has it in, or else the first two words of its id. */
    public String group() {
        return CheckSubject.groups().stream()
                .filter(group -> (id + ".").startsWith(group + "."))
                .max(Comparator.comparingInt(String::length))
                .orElseGet(() -> id.replaceFirst("(?s)^([^.]*\\.[^.]*)\\..*", "$1"));
    }
}
