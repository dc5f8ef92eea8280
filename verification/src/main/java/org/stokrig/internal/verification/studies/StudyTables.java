package org.stokrig.internal.verification.studies;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.stokrig.internal.results.Machine;
import org.stokrig.internal.results.Protocol;
import org.stokrig.internal.results.Published;
import org.stokrig.internal.results.ResultProvenance;
import org.stokrig.internal.results.StudyResults;
import org.stokrig.internal.results.StudyResults.AdaptiveGain;
import org.stokrig.internal.results.StudyResults.Agreement;
import org.stokrig.internal.results.StudyResults.PlannedSize;
import org.stokrig.internal.results.StudyResults.RowResult;
import org.stokrig.internal.results.StudyResults.Slope;
import org.stokrig.internal.results.StudyResults.Statistics;
import org.stokrig.kernel.KernelFamily;

/** Sums up a study's scores in the lines of its tables. */
final class StudyTables {

    private final Results results;
    private final List<Published> publishedValues = Published.all();

    private StudyTables(Results results) {
        this.results = results;
    }

    static StudyResults of(Results results, long seed, Protocol protocol, List<String> commands) {
        StudyTables tables = new StudyTables(results);
        return new StudyResults(
                tables.run(seed, protocol, commands),
                results.rows().stream().map(tables::line).toList(),
                tables.slopes(),
                tables.adaptive(),
                Planning.of(results).stream().map(tables::line).toList(),
                OtherPilots.of(results, tables.publishedValues),
                tables.comparison());
    }

    private StudyResults.Run run(long seed, Protocol protocol, List<String> commands) {
        Map<String, Double> seconds = new TreeMap<>();
        results.rows().forEach(row -> seconds.merge(row.problem(), results.seconds(row), Double::sum));
        seconds.replaceAll((problem, total) -> Math.rint(10 * total) / 10);
        List<String> backends = results.rows().stream()
                .flatMap(row -> results.backends(row).stream())
                .distinct()
                .sorted()
                .toList();
        return new StudyResults.Run(
                seed,
                Optional.of(protocol),
                commands,
                Machine.current(),
                Optional.of(ResultProvenance.now(backends)),
                seconds);
    }

    private RowResult line(Row row) {
        Function<Measure, Statistics> of =
                measure -> results.tally(row, measure).statistics();
        return new RowResult(
                row.settings(),
                results.tally(row, Figure.MAX_IMSE).count(),
                results.failures(row).size(),
                String.join("+", results.backends(row)),
                of.apply(Figure.MAX_IMSE.of(row)),
                of.apply(Figure.IPFS.of(row)),
                of.apply(Measure.TRUE_MAX_IMSE),
                of.apply(Measure.TRUE_IPFS),
                of.apply(Measure.MODEL_MAX_IMSE),
                of.apply(Measure.MODEL_IPFS),
                of.apply(Measure.COVERAGE));
    }

    /** Each is fitted to the larger half of a curve's sizes, where the paper finds its curves straight. */
    private List<Slope> slopes() {
        List<Slope> table = new ArrayList<>();
        for (List<Row> curve : results.curves()) {
            Row first = curve.get(0);
            if (curve.size() > 1 && !first.experiment().plans()) {
                List<Row> rows = curve.subList(Math.min(curve.size() / 2, curve.size() - 2), curve.size());
                for (Figure figure : Figure.values()) {
                    List<Tally> tallies =
                            rows.stream().map(row -> results.tally(row, figure)).toList();
                    LogLine line = LogLine.through(rows, tallies);
                    table.add(new Slope(
                            first.problem(),
                            first.kernel(),
                            first.sampling().toString(),
                            first.n(),
                            first.procedure().toString(),
                            first.noise(),
                            first.testPoints(),
                            figure.toString(),
                            rows.get(0).m(),
                            rows.get(rows.size() - 1).m(),
                            tallies.stream().mapToInt(Tally::count).min().orElseThrow(),
                            line.slope(),
                            line.slopeError(),
                            theorySlope(first)));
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
        return family.isStationary()
                ? -1 / (1 + row.experiment().problem().dimension() / (2 * family.smoothness()))
                : -1;
    }

    private List<AdaptiveGain> adaptive() {
        List<AdaptiveGain> table = new ArrayList<>();
        for (Row row : results.rows()) {
            for (Figure figure : row.procedure() == Procedure.ADAPTIVE ? Figure.values() : new Figure[0]) {
                Tally adaptive = results.tally(row, figure);
                Tally fixed = results.tally(row.with(Procedure.STATIC, row.m()), figure);
                double gap =
                        (adaptive.mean() - fixed.mean()) / Math.hypot(adaptive.standardError(), fixed.standardError());
                table.add(new AdaptiveGain(
                        row.problem(),
                        row.kernel(),
                        row.sampling().toString(),
                        row.m(),
                        row.n(),
                        row.noise(),
                        row.testPoints(),
                        figure.toString(),
                        Math.min(adaptive.count(), fixed.count()),
                        fixed.mean(),
                        adaptive.mean(),
                        adaptive.mean() / fixed.mean(),
                        gap));
            }
        }
        return table;
    }

    private PlannedSize line(Planning plan) {
        Row pilot = plan.pilot();
        Tally confirmed = plan.confirmed(results);
        Row smallest =
                pilot.with(Procedure.SUBSAMPLE, pilot.experiment().sizes().get(0));
        return new PlannedSize(
                pilot.problem(),
                pilot.kernel(),
                pilot.sampling().toString(),
                pilot.m(),
                pilot.n(),
                pilot.noise(),
                pilot.testPoints(),
                results.tally(smallest, Figure.MAX_IMSE).count(),
                plan.target(),
                plan.line().slope(),
                plan.line().intercept(),
                Double.isFinite(plan.predictedPoints()) ? (Long) (long) plan.predictedPoints() : null,
                confirmed.count(),
                confirmed.mean(),
                confirmed.standardError(),
                confirmed.median());
    }

    /** Each published value counts once: of rows that differ only in their test points, the one with the most. */
    private List<Agreement> comparison() {
        List<Agreement> table = new ArrayList<>();
        Map<String, List<Row>> byProblem = results.rows().stream().collect(Collectors.groupingBy(Row::problem));
        List<Planning> plans = Planning.of(results);
        for (Published published : publishedValues) {
            if (published.problem().equals(Experiment.PLANNING)) {
                plans.stream()
                        .filter(plan -> published.isOf(plan.pilot().settings()))
                        .max(Comparator.comparingInt(plan -> plan.pilot().testPoints()))
                        .ifPresent(plan ->
                                table.add(compare(plan.pilot(), published, planned(plan, published.measure()))));
            } else {
                Figure figure = published.measure().equals("ipfs") ? Figure.IPFS : Figure.MAX_IMSE;
                byProblem.getOrDefault(published.problem(), List.of()).stream()
                        .filter(row -> published.isOf(row.settings()))
                        .max(Comparator.comparingInt(Row::testPoints))
                        .ifPresent(row -> table.add(compare(row, published, results.tally(row, figure))));
            }
        }
        table.sort(Comparator.comparingInt(line -> Experiment.position(line.problem())));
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

    private static Agreement compare(Row row, Published published, Tally ours) {
        return new Agreement(
                row.problem(),
                row.kernel(),
                row.sampling().toString(),
                row.m(),
                row.n(),
                row.testPoints(),
                published.measure(),
                ours.count(),
                published.value(),
                ours.statistics(),
                ours.mean() / published.value(),
                published.agrees(ours.mean(), ours.standardError()),
                Optional.of(published.procedure()));
    }
}
