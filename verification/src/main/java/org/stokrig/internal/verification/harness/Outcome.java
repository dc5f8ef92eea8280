package org.stokrig.internal.verification.harness;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.stokrig.internal.results.CheckResult;
import org.stokrig.internal.storage.Fields;

/** A check and the backend that it ran on. */
public record Outcome(String backend, Check check) {
    /** Which claim, on which backend, and by how much. */
    public String describe() {
        return String.format(
                Locale.ROOT,
                "%s on %s: %s. Measured %.6g, which must be %s %.6g, with a tolerance of %.3g (%s)",
                check.id(),
                backend,
                check.claim(),
                check.measured(),
                Fields.nameOf(check.relation()).replace('_', ' '),
                check.expected(),
                check.tolerance().amount(),
                check.tolerance().reason());
    }

    /** The failed check that stands for an exception. */
    public static Outcome ofError(String id, String backend, String claim, RuntimeException cause) {
        return new Outcome(backend, Check.atMost(id, claim, 1, 0, "the number of errors; got " + cause));
    }

    public CheckResult toResult() {
        Optional<List<Double>> interval = check.margin().stream()
                .mapToObj(margin -> List.of(check.measured() - margin, check.measured() + margin))
                .findFirst();
        return new CheckResult(
                check.id(),
                backend,
                check.passed(),
                check.measured(),
                check.expected(),
                check.relation(),
                check.tolerance().amount(),
                check.claim(),
                check.tolerance().reason(),
                interval,
                check.series());
    }
}
