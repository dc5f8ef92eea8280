package org.stokrig.internal.verification.harness;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;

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

    public ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("id", check.id())
                .put("backend", backend)
                .put("passed", check.passed())
                .put("measured", check.measured())
                .put("expected", check.expected())
                .put("relation", Fields.nameOf(check.relation()))
                .put("tolerance", check.tolerance().amount())
                .put("claim", check.claim())
                .put("reason", check.tolerance().reason());
        check.margin()
                .ifPresent(margin ->
                        json.set("interval", Json.array(check.measured() - margin, check.measured() + margin)));
        json.putArray("series")
                .addAll(check.series().stream().map(Series::toJson).toList());
        return json;
    }
}
