package org.stokrig.internal.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.reports.chart.Axis;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.reports.chart.Pen;
import org.stokrig.internal.reports.chart.Point;
import org.stokrig.internal.reports.chart.Trace;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.reports.page.Page.Tone;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.BackendResults.Time;
import org.stokrig.internal.results.BackendStatus;
import org.stokrig.internal.results.Units;

/** What a report says of a benchmark run. */
final class BenchPart {
    private final Bench bench;
    private final BenchCharts charts;
    private final List<Block> blocks = new ArrayList<>();

    private BenchPart(Bench bench) {
        this.bench = bench;
        this.charts = new BenchCharts(bench);
    }

    /** @param checks from the same machine, for each backend's measured errors */
    static Part of(Bench bench, @Nullable Checks checks) {
        BenchPart part = new BenchPart(bench);
        BackendResults results = bench.results();
        if (bench.times().isEmpty()) {
            part.blocks.add(new Block.Notice("No backend was timed."));
        } else {
            part.addTimes();
            part.addRates();
            part.addCrossovers();
        }
        part.blocks.addAll(BenchSections.costs(results).blocks());
        part.addAccuracy(checks);
        part.blocks.addAll(BenchSections.scaling(results).blocks());
        BenchSections.capacity(results).ifPresent(section -> part.blocks.addAll(section.blocks()));
        BenchSections.baseline(results).ifPresent(section -> part.blocks.addAll(section.blocks()));
        List<Block> summary = BenchSections.summary(results);
        part.scope().ifPresent(summary::add);
        boolean failed = results.failed()
                || !results.failedCells().isEmpty()
                || bench.times().isEmpty();
        return new Part(
                failed ? Tone.BAD : Tone.NEUTRAL, BenchSections.headline(results), summary, part.blocks, part.origin());
    }

    /** How far the advice rests on measurements. */
    private Optional<Block> scope() {
        if (bench.times().isEmpty()) {
            return Optional.empty();
        }
        long first = bench.times().get(0).m();
        long last = bench.times().get(bench.times().size() - 1).m();
        String sizes = first == last ? "m = " + first + " alone" : "m from " + first + " to " + last;
        String rivals = bench.backends().size() == 1 ? " No other backend was timed in this run." : "";
        return Optional.of(new Block.Paragraph("Timed " + Units.list(bench.backends()) + " at " + sizes + ", on "
                + Units.count(bench.results().threads(), "thread") + " of "
                + bench.results().machine().cpu() + "." + rivals));
    }

    private void addTimes() {
        blocks.add(new Block.Heading("Time against m"));
        blocks.add(new Block.Paragraph("Lower is faster. Both axes are logarithmic. Bars are 95% intervals; one that"
                + " reaches the axis goes on below it. A dashed line has the slope of the leading term of the work."));
        blocks.add(new Block.Charts(charted().stream().map(charts::time).toList()));
        List<String> untimed = Bench.METHODS.stream()
                .filter(method -> !bench.methods().contains(method))
                .toList();
        if (!untimed.isEmpty()) {
            blocks.add(new Block.Notice("Not timed in this run: " + Units.list(untimed) + "."));
        }
        List<String> gaps = bench.times().stream()
                .flatMap(time -> bench.backends().stream()
                        .filter(backend -> !(time.method().equals("flagless") && backend.equals("simd")))
                        .filter(backend ->
                                bench.time(time.method(), backend, time.m()).isEmpty())
                        .map(backend -> time.method() + " on " + backend + " at m = " + time.m()))
                .distinct()
                .toList();
        if (!gaps.isEmpty()) {
            blocks.add(new Block.Notice("No time for " + Units.list(gaps)
                    + ". A run leaves out a size that would take a backend too long, and a cell whose fork failed."));
        }
        fold("Every time", BenchSections.times(bench.results()));
        blocks.addAll(BenchSections.exponents(bench.results()).blocks());
    }

    /** One size makes no curve, so it gets a chart only if there is nothing better. */
    private List<String> charted() {
        List<String> curves = bench.methods().stream()
                .filter(method ->
                        bench.times(method).stream().map(Time::m).distinct().count() > 1)
                .toList();
        return curves.isEmpty() ? bench.methods() : curves;
    }

    private void addRates() {
        Block.Charts rates =
                new Block.Charts(bench.methods().stream().map(charts::rate).toList());
        if (rates.charts().isEmpty()) {
            return;
        }
        String peak = Units.number(bench.results().peakGflops().orElse(Double.NaN));
        blocks.add(new Block.Heading("GFLOP/s against the machine's peak"));
        blocks.add(new Block.Paragraph("Higher is faster. Only the leading term of the work is counted."
                + (peak.isEmpty() ? "" : " The peak, " + peak + " GFLOP/s, is that of multiply-adds alone.")));
        blocks.add(rates);
        if (peak.isEmpty()) {
            blocks.add(new Block.Notice(
                    "The peak was not measured in this run; a plain bench measures it where simd can run."));
        }
    }

    private void addCrossovers() {
        List<Chart> speedUps = bench.methods().stream()
                .filter(method -> method.equals(bench.methods().get(0))
                        || method.equals("cold")
                        || bench.results().crossovers().stream()
                                .anyMatch(crossover -> crossover.method().equals(method)))
                .filter(method -> bench.backends().stream()
                                .filter(backend -> bench.times(method, backend).size() > 1)
                                .count()
                        > 1)
                .map(charts::speedUp)
                .toList();
        if (speedUps.isEmpty()) {
            return;
        }
        blocks.add(new Block.Heading("Crossovers"));
        blocks.add(new Block.Paragraph("The highest line is the fastest backend."));
        blocks.add(new Block.Charts(speedUps));
        if (bench.results().full().isEmpty()) {
            blocks.add(new Block.Notice("Crossovers were not located in this run; bench --full locates them."));
        } else if (bench.results().crossovers().isEmpty()) {
            blocks.add(new Block.Paragraph("No backend goes from clearly slower than another to clearly faster."));
        }
        blocks.addAll(BenchSections.crossovers(bench.results()).body());
    }

    private void addAccuracy(@Nullable Checks checks) {
        List<Time> atOneSize = bench.headlineTimes();
        double best = atOneSize.stream().mapToDouble(Time::seconds).min().orElse(Double.NaN);
        String task = atOneSize.isEmpty()
                ? "time"
                : atOneSize.get(0).method() + " at m = " + atOneSize.get(0).m();
        List<String> header = List.of("backend", task, "over the fastest", "accuracy checks", "worst residual");
        int columns = checks == null ? header.size() - 1 : header.size();
        List<List<String>> rows = new ArrayList<>();
        List<Trace> marks = new ArrayList<>();
        for (BackendStatus status : bench.results().backends()) {
            String name = status.name();
            double seconds = atOneSize.stream()
                    .filter(time -> time.backend().equals(name))
                    .mapToDouble(Time::seconds)
                    .findFirst()
                    .orElse(Double.NaN);
            double residual = checks == null ? Double.NaN : checks.worstResidual(name);
            rows.add(List.of(
                            name,
                            Units.duration(seconds),
                            Units.number(seconds / best),
                            verdict(status),
                            Units.number(residual))
                    .subList(0, columns));
            marks.add(Trace.Kind.MARKERS.of(name, Pen.ofBackend(name), List.of(Point.of(seconds, residual))));
        }
        blocks.add(new Block.Heading("Accuracy beside speed"));
        blocks.add(new Block.Paragraph("A backend is recommended only if it passes every accuracy check. "
                + (checks == null
                        ? "A report that has this machine's verification also shows their errors."
                        : "The residual is the largest of its factors, solves and inverses, scaled as in LAPACK's"
                                + " tests: rounding alone gives a few units.")));
        blocks.add(new Block.Table(header.subList(0, columns), rows));
        blocks.add(new Block.Charts(List.of(new Chart(
                "accuracy",
                "Error against time: lower left is better",
                Axis.log("time of " + task).labelledBy(Units::roundTime),
                Axis.linear("worst scaled residual").including(0),
                marks))));
    }

    private static String verdict(BackendStatus status) {
        long checks = status.checks();
        long failed = status.failedChecks();
        if (!status.available()) {
            return "did not load";
        }
        return failed > 0 ? Block.Table.FAILED + " " + failed + " of " + checks : "passed all " + checks;
    }

    private void fold(String summary, Section table) {
        if (!table.rows().isEmpty()) {
            blocks.add(new Block.Fold(summary, table.body()));
        }
    }

    /** The launcher's many commands to the compiler are in backends.json, and would hide the rest. */
    private static String flags(List<String> all) {
        List<String> shown = all.stream()
                .filter(flag -> !flag.startsWith("-XX:CompileCommand="))
                .toList();
        int hidden = all.size() - shown.size();
        return (all.isEmpty() ? "none" : String.join(" ", shown))
                + (hidden == 0 ? "" : " and " + Units.count(hidden, "compile command"));
    }

    private List<List<String>> origin() {
        BackendResults results = bench.results();
        List<List<String>> facts = Origin.of(
                BackendResults.FILE_NAME,
                results.version(),
                List.of(results.command()),
                results.machine(),
                results.provenance());

        results.jvmFlags().ifPresent(flags -> facts.add(List.of("JVM flags", flags(flags))));
        facts.add(List.of("workload", results.workload()));
        facts.add(List.of("threads", Integer.toString(results.threads())));
        if (results.openblasCoretype() != null) {
            facts.add(List.of(
                    "OPENBLAS_CORETYPE",
                    results.openblasCoretype() + ", which may not be OpenBLAS's fastest kernel here"));
        }
        bench.results()
                .backends()
                .forEach(status -> facts.add(List.of(
                        status.name(),
                        BenchSections.library(status)
                                + status.kernel()
                                        .filter(kernel ->
                                                !BenchSections.library(status).contains(kernel))
                                        .map(kernel -> ", kernel " + kernel)
                                        .orElse("")
                                + status.threads()
                                        .map(count -> ", " + Units.count(count, "thread"))
                                        .orElse(""))));
        return facts;
    }
}
