package org.stokrig.internal.verification.studies;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.stokrig.internal.storage.FileFormat;
import org.stokrig.internal.storage.Json;
import org.stokrig.internal.verification.Machine;
import org.stokrig.kernel.KernelFamily;

/** Writes a study's result files. The tables depend on the scores alone; times and the machine go in study.json. */
public final class StudyFiles {
    public static final FileFormat FORMAT = new FileFormat("stokrig-study", 1);
    public static final String FILE_NAME = "study.json";
    public static final String TABLE = "study.csv";

    private final Results results;

    private StudyFiles(Results results) {
        this.results = results;
    }

    /** Returns the contents of study.json, with the lines of study.csv and comparison.csv added. */
    static ObjectNode write(Results results, long seed, List<String> commands, Path folder) {
        StudyFiles files = new StudyFiles(results);
        Table comparison = files.comparison();
        Table rows = files.rows();
        files.slopes().write(folder.resolve("slopes.csv"));
        files.adaptive().write(folder.resolve("adaptive.csv"));
        files.planning().write(folder.resolve("planning.csv"));
        comparison.write(folder.resolve("comparison.csv"));
        ObjectNode json = FORMAT.newDocument().put("seed", seed);
        json.set("commands", Json.array(commands));
        json.set("machine", Machine.current().toJson());
        Map<String, Double> seconds = new TreeMap<>();
        results.rows().forEach(row -> seconds.merge(row.problem(), results.seconds(row), Double::sum));
        ObjectNode costs = json.putObject("processorSeconds");
        seconds.forEach((problem, total) -> costs.put(problem, Math.rint(10 * total) / 10));
        Json.write(json, folder.resolve(FILE_NAME));
        rows.write(folder.resolve(TABLE));
        json.set("rows", rows.lines());
        return json.set("comparison", comparison.lines());
    }

    private Table rows() {
        Table table = new Table();
        for (Row row : results.rows()) {
            ObjectNode line = table.line(row)
                    .put("macros", results.tally(row, Figure.MAX_IMSE).count())
                    .put("failed", results.failures(row).size())
                    .put("backend", results.backends(row));
            for (Figure figure : Figure.values()) {
                put(line, figure.toString(), results.tally(row, figure));
            }
            for (Measure measure : Measure.values()) {
                put(line, measure.toString(), results.tally(row, measure));
            }
        }
        return table;
    }

    private static void put(ObjectNode line, String name, Tally tally) {
        line.put(name, tally.mean()).put(name + "_se", tally.standardError()).put(name + "_median", tally.median());
    }

    /** Each is fitted to the larger half of a curve's sizes, where the paper finds its curves straight. */
    private Table slopes() {
        Table table = new Table();
        for (List<Row> curve : results.curves()) {
            Row first = curve.get(0);
            if (curve.size() > 1 && !first.problem().equals(Protocol.PLANNING)) {
                List<Row> rows = curve.subList(Math.min(curve.size() / 2, curve.size() - 2), curve.size());
                for (Figure figure : Figure.values()) {
                    List<Tally> tallies =
                            rows.stream().map(row -> results.tally(row, figure)).toList();
                    LogLine line = LogLine.through(rows, tallies);
                    table.lineOfCurve(first)
                            .put("measure", figure.toString())
                            .put("from_m", rows.get(0).m())
                            .put("to_m", rows.get(rows.size() - 1).m())
                            .put(
                                    "macros",
                                    tallies.stream()
                                            .mapToInt(Tally::count)
                                            .min()
                                            .orElseThrow())
                            .put("slope", line.slope())
                            .put("slope_se", line.slopeError())
                            .put("theory_slope", theorySlope(first));
                }
            }
        }
        return table;
    }

    /** The power of m in the leading term of Theorem 3, without its logarithms. The theorem is of static sampling. */
    static double theorySlope(Row row) {
        KernelFamily family = KernelFamily.parse(row.kernel());
        if (row.procedure() != Procedure.STATIC || family.equals(KernelFamily.BROWNIAN)) {
            return Double.NaN;
        }
        return family.isStationary() ? -1 / (1 + row.protocol().problem().dimension() / (2 * family.smoothness())) : -1;
    }

    private Table adaptive() {
        Table table = new Table();
        for (Row row : results.rows()) {
            for (Figure figure : row.procedure() == Procedure.ADAPTIVE ? Figure.values() : new Figure[0]) {
                Tally adaptive = results.tally(row, figure);
                Tally fixed = results.tally(row.with(Procedure.STATIC, row.m()), figure);
                double gap =
                        (adaptive.mean() - fixed.mean()) / Math.hypot(adaptive.standardError(), fixed.standardError());
                table.line(row)
                        .put("measure", figure.toString())
                        .put("macros", Math.min(adaptive.count(), fixed.count()))
                        .put("static", fixed.mean())
                        .put("adaptive", adaptive.mean())
                        .put("ratio", adaptive.mean() / fixed.mean())
                        .put("gap_in_se", gap)
                        .remove("procedure");
            }
        }
        return table;
    }

    private Table planning() {
        Table table = new Table();
        for (Planning plan : Planning.of(results)) {
            Tally confirmed = plan.confirmed(results);
            Row smallest = plan.pilot()
                    .with(Procedure.SUBSAMPLE, plan.pilot().protocol().sizes().get(0));
            table.line(plan.pilot())
                    .put("subsamples", results.tally(smallest, Figure.MAX_IMSE).count())
                    .put("target", plan.target())
                    .put("slope", plan.line().slope())
                    .put("intercept", plan.line().intercept())
                    .put(
                            "predicted_m",
                            Double.isFinite(plan.predictedPoints()) ? (Long) (long) plan.predictedPoints() : null)
                    .put("macros", confirmed.count())
                    .put("mean", confirmed.mean())
                    .put("mean_se", confirmed.standardError())
                    .put("median", confirmed.median())
                    .remove("procedure");
        }
        return table;
    }

    private Table comparison() {
        Table table = new Table();
        List<Row> rows = results.rows();
        List<Planning> plans = Planning.of(results);
        for (Published published : Published.all()) {
            for (Row row : rows) {
                if (row.procedure() == Procedure.STATIC && published.isOf(row)) {
                    Tally ours = results.tally(row, published.measure().equals("ipfs") ? Figure.IPFS : Figure.MAX_IMSE);
                    compare(table.line(row), published, ours);
                }
            }
            for (Planning plan : plans) {
                if (published.isOf(plan.pilot())) {
                    compare(table.line(plan.pilot()), published, planned(plan, published.measure()));
                }
            }
        }
        return table;
    }

    /** The line comes from one pilot sample, so it has no standard error. */
    private Tally planned(Planning plan, String measure) {
        Tally confirmed = plan.confirmed(results);
        return switch (measure) {
            case "slope" -> Tally.of(plan.line().slope());
            case "intercept" -> Tally.of(plan.line().intercept());
            case "predicted_m" -> Tally.of(plan.predictedPoints());
            case "mean" -> confirmed;
            case "median" -> new Tally(confirmed.count(), confirmed.median(), Double.NaN, confirmed.median());
            default -> throw new IllegalStateException("planning has no measure " + measure);
        };
    }

    private static void compare(ObjectNode line, Published published, Tally ours) {
        line.put("measure", published.measure())
                .put("macros", ours.count())
                .put("published", published.value())
                .put("ours", ours.mean())
                .put("ours_se", ours.standardError())
                .put("ours_median", ours.median())
                .put("ratio", ours.mean() / published.value())
                .put("agrees", published.agrees(ours.mean(), ours.standardError()))
                .remove(List.of("procedure", "noise"));
    }
}
