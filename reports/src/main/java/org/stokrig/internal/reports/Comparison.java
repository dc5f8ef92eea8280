package org.stokrig.internal.reports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.reports.chart.Pen;
import org.stokrig.internal.reports.chart.Trace;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.results.BackendResults.Time;
import org.stokrig.internal.results.Protocol;
import org.stokrig.internal.results.RowSettings;
import org.stokrig.internal.results.StudyResults;
import org.stokrig.internal.results.StudyResults.RowResult;
import org.stokrig.internal.results.Units;

/** Results of one kind from several folders, side by side. Each map has a result for each folder's name. */
final class Comparison {
    private Comparison() {}

    static List<Block> ofBenches(Map<String, Bench> runs) {
        if (runs.size() < 2) {
            return List.of();
        }
        List<Block> blocks = new ArrayList<>(List.of(
                new Block.Heading("The benchmarks"),
                table(
                        runs,
                        List.of(
                                row(
                                        "hardware",
                                        runs,
                                        run -> Origin.hardware(run.results().machine())),
                                row("Java", runs, run -> run.results().machine().jvm()),
                                row(
                                        "threads",
                                        runs,
                                        run -> Integer.toString(run.results().threads())),
                                row("workload", runs, Comparison::workload),
                                row("advice", runs, run -> BenchAdvice.headline(run.results()))))));
        if (runs.values().stream().map(Comparison::workload).distinct().count() > 1) {
            blocks.add(new Block.Notice("The workloads differ, so the times are not those of the same work."));
        }
        List<String> shared = runs.values().iterator().next().methods().stream()
                .filter(method ->
                        runs.values().stream().allMatch(run -> run.methods().contains(method)))
                .toList();
        if (shared.isEmpty()) {
            blocks.add(new Block.Notice("No method was timed in all of these runs."));
        } else {
            blocks.add(new Block.Charts(runs.values().stream()
                    .flatMap(run -> run.backends().stream())
                    .distinct()
                    .map(backend -> chart(runs, shared.get(0), backend))
                    .toList()));
        }
        List<List<String>> times = times(runs);
        if (!times.isEmpty()) {
            blocks.add(new Block.Fold(
                    "Every time that two runs have, and its ratio to the first", List.of(table(runs, times))));
        }
        return blocks;
    }

    static List<Block> ofChecks(Map<String, Checks> runs) {
        if (runs.size() < 2) {
            return List.of();
        }
        List<List<String>> rows = new ArrayList<>(List.of(
                row("hardware", runs, run -> Origin.hardware(run.results().machine())),
                row("Java", runs, run -> run.results().machine().jvm()),
                row("backends", runs, run -> Units.list(run.backends())),
                row("all checks", runs, run -> ChecksPart.score(run.entries()))));
        runs.values().stream()
                .flatMap(run -> run.byGroup().keySet().stream())
                .distinct()
                .forEach(group -> rows.add(row(
                        group, runs, run -> ChecksPart.score(run.byGroup().getOrDefault(group, List.of())))));
        return List.of(new Block.Heading("The verifications"), table(runs, rows));
    }

    /** Each protocol has a table of its own. */
    static List<Block> ofStudies(Map<String, StudyResults> runs) {
        if (runs.size() < 2) {
            return List.of();
        }
        List<Block> blocks = new ArrayList<>(List.of(
                new Block.Heading("The studies"), new Block.Bullets(List.of(Terms.MSE, Terms.IMSE, Terms.IPFS))));
        Map<Protocol, Map<String, StudyResults>> byProtocol = new EnumMap<>(Protocol.class);
        runs.forEach((name, run) -> byProtocol
                .computeIfAbsent(Protocol.of(run.run().protocol()), unused -> new LinkedHashMap<>())
                .put(name, run));
        if (byProtocol.size() > 1) {
            blocks.add(new Block.Notice("Studies of different protocols are not compared with each other."));
        }
        byProtocol.forEach((protocol, alike) -> {
            if (alike.size() > 1) {
                blocks.add(curves(protocol, alike));
            }
        });
        return blocks;
    }

    private static Block curves(Protocol protocol, Map<String, StudyResults> runs) {
        List<List<String>> rows = new ArrayList<>();
        List<RowSettings> all = runs.values().stream()
                .flatMap(run -> run.rows().stream())
                .map(RowResult::settings)
                .toList();
        for (List<RowSettings> curve : Groups.of(all, Comparison::curve)) {
            curve.stream()
                    .filter(size -> runs.values().stream()
                                    .filter(run -> !rowsAt(size, run).isEmpty())
                                    .count()
                            > 1)
                    .max(Comparator.comparingInt(RowSettings::m))
                    .ifPresent(size -> Stream.of(StudyFigure.values())
                            .forEach(figure -> rows.add(row(
                                    setting(size) + ": " + figure.label(),
                                    runs,
                                    run -> means(rowsAt(size, run), figure)))));
        }
        return rows.isEmpty()
                ? new Block.Notice("No two studies of the protocol " + protocol + " have a setting in common.")
                : new Block.Fold(
                        "The protocol " + protocol
                                + ": each curve at the largest m that two studies have, with standard errors",
                        List.of(table(runs, rows)));
    }

    private static String curve(RowSettings row) {
        return String.join(", ", row.problem(), row.sampling(), row.procedure(), row.kernel()) + ", n = " + row.n();
    }

    private static String setting(RowSettings row) {
        return curve(row) + ", m = " + row.m();
    }

    /** One study can have a setting under several noise models. */
    private static List<RowResult> rowsAt(RowSettings size, StudyResults run) {
        return run.rows().stream()
                .filter(line -> setting(line.settings()).equals(setting(size)))
                .toList();
    }

    private static String means(List<RowResult> lines, StudyFigure figure) {
        return lines.stream()
                .map(line ->
                        Units.withError(figure.of(line).mean(), figure.of(line).standardError()) + " ("
                                + line.settings().noise() + " noise)")
                .collect(Collectors.joining("; "));
    }

    private static String workload(Bench run) {
        return run.results().workload();
    }

    private static Chart chart(Map<String, Bench> runs, String method, String backend) {
        List<Trace> traces = new ArrayList<>();
        runs.forEach((name, run) -> traces.add(Trace.Kind.LINE.of(
                name,
                Pen.ofBackend(backend).variant(traces.size()),
                run.times(method, backend).stream().map(BenchCharts::point).toList())));
        return new Chart(
                backend, backend + ": " + Bench.describe(method), BenchCharts.POINTS, BenchCharts.TIME, traces);
    }

    private static List<List<String>> times(Map<String, Bench> runs) {
        List<List<String>> rows = new ArrayList<>();
        for (Bench owner : runs.values()) {
            for (Time cell : owner.methods().stream()
                    .flatMap(method -> owner.times(method).stream())
                    .toList()) {
                List<Bench> having = runs.values().stream()
                        .filter(run -> run.time(cell.method(), cell.backend(), cell.m())
                                .isPresent())
                        .toList();
                if (having.size() > 1) {
                    Time first = having.get(0)
                            .time(cell.method(), cell.backend(), cell.m())
                            .orElseThrow();
                    rows.add(row(
                            cell.method() + " on " + cell.backend() + ", m = " + cell.m(),
                            runs,
                            run -> run.time(cell.method(), cell.backend(), cell.m())
                                    .map(time -> Units.duration(time.seconds()) + " ("
                                            + Units.number(time.seconds() / first.seconds()) + ")")
                                    .orElse("")));
                }
            }
        }
        return rows.stream().distinct().toList();
    }

    private static <T> List<String> row(String name, Map<String, T> runs, Function<T, String> cell) {
        return Stream.concat(Stream.of(name), runs.values().stream().map(cell)).toList();
    }

    private static Block table(Map<String, ?> runs, List<List<String>> rows) {
        return new Block.Table(
                Stream.concat(Stream.of("folder"), runs.keySet().stream()).toList(), rows);
    }
}
