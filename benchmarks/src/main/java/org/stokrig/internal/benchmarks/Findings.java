package org.stokrig.internal.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.internal.storage.Json;
import org.stokrig.internal.verification.Machine;

/**
 * What the times show, as the parts of backends.json.
 *
 * @param designSizes the points that each design has, of which a cell uses at most its m
 */
record Findings(Plan plan, List<BackendStatus> statuses, List<Timing> timings, List<Integer> designSizes) {
    ObjectNode toJson(String command, String workload) {
        ObjectNode json = FileFormat.BACKENDS
                .newDocument()
                .put("command", command)
                .put("workload", workload)
                .put("threads", plan.threads());
        json.set("machine", Machine.current().toJson());
        json.put("openblasCoretype", System.getenv("OPENBLAS_CORETYPE"));
        json.putArray("backends")
                .addAll(statuses.stream().map(BackendStatus::toJson).toList());
        Set<String> accurate = statuses.stream()
                .filter(BackendStatus::accurate)
                .map(BackendStatus::name)
                .collect(Collectors.toSet());
        Ranking ranking = new Ranking(timings, accurate, plan.threads());
        json.putArray("recommendations")
                .addAll(ranking.warm().stream().map(Recommendation::toJson).toList());
        json.putArray("coldRecommendations")
                .addAll(ranking.cold().stream().map(Recommendation::toJson).toList());
        json.putArray("measurements")
                .addAll(timings.stream()
                        .map(timing -> measurement(timing, ranking))
                        .toList());
        ArrayNode exponents = json.putArray("exponents");
        for (Curve curve : Curve.of(timings, plan.threads())) {
            Curve tail = curve.tail();
            if (tail.points().size() > 1 && curve.operation() != Operation.COLD) {
                exponents
                        .addObject()
                        .put("method", curve.operation().label())
                        .put("backend", curve.backend())
                        .put("exponent", tail.exponent())
                        .put("fromM", tail.points().get(0).cell().m())
                        .put("toM", tail.last().cell().m());
            }
        }
        return json;
    }

    private ObjectNode measurement(Timing timing, Ranking ranking) {
        Cell cell = timing.cell();
        double flops = designSizes.stream()
                .mapToDouble(size -> cell.operation().flops(Math.min(size, cell.m())))
                .sum();
        List<Timing> leaders = ranking.leaders(cell.operation(), cell.m());
        return describe(cell)
                .put("seconds", timing.mean())
                .put("margin", timing.margin())
                .put("forks", timing.forks().size())
                .put("samples", timing.count())
                .put("gflops", flops / timing.mean() / 1e9)
                .put("allocatedBytes", timing.allocatedBytes())
                .put("rank", !leaders.contains(timing) ? null : leaders.size() == 1 ? "fastest" : "tie");
    }

    List<Curve> curves(Operation operation) {
        return Curve.of(timings, plan.threads()).stream()
                .filter(curve -> curve.operation() == operation)
                .toList();
    }

    /** Adds the machine's peak, and each measurement's share of what its threads could reach. */
    void addPeak(ObjectNode json, double peakGflops) {
        json.put("peakGflops", peakGflops);
        for (JsonNode measurement : json.path("measurements")) {
            double reachable = peakGflops * measurement.path("threads").intValue() / plan.threads();
            ((ObjectNode) measurement)
                    .put("shareOfPeak", measurement.path("gflops").doubleValue() / reachable);
        }
    }

    ArrayNode crossovers() {
        ArrayNode list = Json.array();
        for (Operation operation : plan.sizes().keySet()) {
            List<Curve> curves = curves(operation);
            for (Curve rising : curves) {
                for (Curve other : curves) {
                    rising.overtakes(other)
                            .forEach(m -> list.addObject()
                                    .put("method", operation.label())
                                    .put("backend", rising.backend())
                                    .put("overtakes", other.backend())
                                    .put("m", m));
                }
            }
        }
        return list;
    }

    ObjectNode against(Baseline baseline) {
        ObjectNode json = Json.object()
                .put("threshold", baseline.threshold())
                .put("slower", timings.stream().filter(baseline::isSlower).count());
        ArrayNode list = json.putArray("comparisons");
        timings.stream()
                .filter(timing -> baseline.timings().containsKey(timing.cell()))
                .forEach(timing -> list.add(describe(timing.cell())
                        .put("ratio", baseline.slowdown(timing))
                        .put("slower", baseline.isSlower(timing))));
        return json;
    }

    private static ObjectNode describe(Cell cell) {
        return Json.object()
                .put("method", cell.operation().label())
                .put("backend", cell.backend())
                .put("m", cell.m())
                .put("threads", cell.threads());
    }
}
