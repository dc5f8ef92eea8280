package org.stokrig.internal.reports;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stokrig.internal.reports.chart.Point;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.verification.Machine;
import org.stokrig.internal.verification.Verifier;
import org.stokrig.internal.verification.harness.Check.Relation;
import org.stokrig.internal.verification.harness.CheckGroup;

/** The contents of verification.json. */
record Checks(JsonNode json, Machine machine, List<Entry> entries) {
    /** A 95% interval is about this many standard errors on each side. */
    static final double NORMAL_975 = 1.96;

    /**
     * One check on one backend. A number that was not finite is NaN.
     *
     * @param margin half the width of the 95% interval of {@code measured}, if it has one
     */
    record Entry(
            String id,
            String backend,
            boolean passed,
            double measured,
            double margin,
            Relation relation,
            double expected,
            double tolerance,
            String claim,
            String reason,
            List<Curve> curves) {
        boolean isControl() {
            return relation == Relation.NOT_NEAR || relation == Relation.ABOVE || relation == Relation.BELOW;
        }

        /** The group that this stokrig has it in, or else the first two words of its id. */
        String group() {
            return Verifier.GROUPS.stream()
                    .map(CheckGroup::id)
                    .filter(group -> (id + ".").startsWith(group + "."))
                    .max(Comparator.comparingInt(String::length))
                    .orElseGet(() -> id.replaceFirst("(?s)^([^.]*\\.[^.]*)\\..*", "$1"));
        }
    }

    /** A series behind a check. */
    record Curve(String name, String xLabel, String yLabel, List<Point> points) {}

    static Checks of(JsonNode json) {
        return new Checks(
                json,
                Machine.fromJson(Fields.object(json, "machine")),
                Fields.list(json, "checks").stream().map(Checks::entry).toList());
    }

    List<String> backends() {
        return entries.stream().map(Entry::backend).distinct().toList();
    }

    List<Entry> failures() {
        return entries.stream().filter(entry -> !entry.passed()).toList();
    }

    /** Those with a failure come first. */
    Map<String, List<Entry>> byGroup() {
        Map<String, List<Entry>> groups = new LinkedHashMap<>();
        failures().forEach(entry -> groups.putIfAbsent(entry.group(), new ArrayList<>()));
        entries.forEach(entry -> groups.computeIfAbsent(entry.group(), unused -> new ArrayList<>())
                .add(entry));
        return groups;
    }

    /** The checks, without controls, whose ids match. */
    List<Entry> matching(String pattern) {
        return entries.stream()
                .filter(entry -> !entry.isControl() && entry.id().matches(pattern))
                .toList();
    }

    /** One backend's outcome of each check that matches: the first to fail it, or else the first of all. */
    List<Entry> oneOfEach(String pattern) {
        Map<String, Entry> byId = new LinkedHashMap<>();
        matching(pattern)
                .forEach(entry ->
                        byId.merge(entry.id(), entry, (kept, next) -> kept.passed() && !next.passed() ? next : kept));
        return List.copyOf(byId.values());
    }

    /** NaN if the backend's residuals were not checked. */
    double worstResidual(String backend) {
        return matching("backend\\.residual\\..*").stream()
                .filter(entry -> entry.backend().equals(backend) && !entry.id().endsWith(".runs"))
                .mapToDouble(Entry::measured)
                .max()
                .orElse(Double.NaN);
    }

    private static Entry entry(JsonNode json) {
        JsonNode interval = json.path("interval");
        return new Entry(
                Fields.text(json, "id"),
                Fields.text(json, "backend"),
                Fields.flag(json, "passed"),
                number(json.path("measured")),
                (number(interval.path(1)) - number(interval.path(0))) / 2,
                Fields.choice(json, "relation", Relation.class),
                number(json.path("expected")),
                number(json.path("tolerance")),
                Fields.text(json, "claim"),
                Fields.text(json, "reason"),
                json.path("series").valueStream().map(Checks::curve).toList());
    }

    private static Curve curve(JsonNode json) {
        List<Point> points = IntStream.range(0, json.path("x").size())
                .mapToObj(i -> Point.of(
                        number(json.path("x").path(i)),
                        number(json.path("y").path(i)),
                        NORMAL_975 * number(json.path("standardErrors").path(i))))
                .toList();
        return new Curve(Fields.text(json, "name"), Fields.text(json, "xLabel"), Fields.text(json, "yLabel"), points);
    }

    private static double number(JsonNode value) {
        return value.isNumber() ? value.doubleValue() : Double.NaN;
    }
}
