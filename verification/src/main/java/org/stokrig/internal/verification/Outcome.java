package org.stokrig.internal.verification;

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

    /** {@link #describe}, and the command that repeats the check. */
    public String describe(Depth depth, long seed) {
        String only = Family.ALL.stream()
                .map(Family::id)
                .filter(family -> check.id().startsWith(family + "."))
                .map(family -> " --only " + family)
                .findFirst()
                .orElse("");
        String flag = depth == Depth.STANDARD ? "" : " --" + Fields.nameOf(depth);
        return describe() + ". Rerun it with: stokrig verify" + flag + only + " --backends " + backend + " --seed "
                + seed;
    }

    ObjectNode toJson() {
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
