package org.stokrig.internal.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.BackendResults.BaselineComparison;
import org.stokrig.internal.results.BackendResults.FullRun;
import org.stokrig.internal.results.BackendResults.Time;
import org.stokrig.internal.results.BackendStatus;
import org.stokrig.internal.results.Units;

/** The contents of backends.json, as sections for a terminal or a page. What a run did not measure gets no section. */
public final class BenchSections {
    private BenchSections() {}

    /** What a terminal ends with: the answer in sentences, and last in one. */
    public static Section answer(BackendResults results) {
        List<String> lines = new ArrayList<>();
        for (Block block : summary(results)) {
            if (block instanceof Block.Bullets bullets) {
                bullets.items().forEach(item -> lines.add("  " + item));
            } else if (block instanceof Block.Paragraph sentence) {
                lines.add(sentence.text());
            }
        }
        lines.add(headline(results) + ".");
        return Section.text(results.baseline().isPresent() ? "Verdict" : "Recommendation", lines);
    }

    static String headline(BackendResults results) {
        return results.baseline()
                .map(gate -> new BenchGate(gate).headline())
                .orElseGet(() -> BenchAdvice.headline(results));
    }

    /** A comparison of two builds spends no fork on ranking the backends, so it gives no advice. */
    static List<Block> summary(BackendResults results) {
        boolean ranks = results.baseline().flatMap(BaselineComparison::against).isEmpty();
        List<Block> blocks = ranks ? BenchAdvice.blocks(results) : new ArrayList<>();
        results.baseline().ifPresent(gate -> blocks.addAll(new BenchGate(gate).blocks()));
        BenchGate.add(
                blocks,
                "Lost to a fork that failed:",
                results.failedCells().stream()
                        .map(failed -> failed.cell() + ": " + (failed.crashed() ? "its JVM crashed" : failed.reason()))
                        .toList());
        return blocks;
    }

    /** The evidence. */
    public static List<Section> details(BackendResults results) {
        Stream<Section> tables = Stream.concat(
                Stream.of(times(results), costs(results), exponents(results), scaling(results), crossovers(results)),
                Stream.of(capacity(results), baseline(results)).flatMap(Optional::stream));
        return Stream.concat(
                        Stream.of(setting(results)),
                        tables.filter(section -> !section.rows().isEmpty()))
                .map(Section::forTerminal)
                .toList();
    }

    private static Section setting(BackendResults results) {
        List<String> lines = new ArrayList<>(List.of(
                results.machine().toString(),
                results.command() + ": " + results.workload() + ", threads: " + results.threads()));
        if (results.openblasCoretype() != null) {
            lines.add("OPENBLAS_CORETYPE pins OpenBLAS to its " + results.openblasCoretype()
                    + " kernel, which may not be its fastest.");
        }
        results.peakGflops().ifPresent(peak -> lines.add("Measured FMA peak: " + Units.number(peak) + " GFLOP/s."));
        return new Section(
                "Machine and backends",
                lines,
                List.of("backend", "library", "threads", "kernel", "accuracy checks"),
                rows(
                        results.backends(),
                        backend -> List.of(
                                backend.name(),
                                library(backend),
                                backend.threads().map(String::valueOf).orElse(""),
                                backend.kernel().orElse(""),
                                backend.checks() - backend.failedChecks() + " of " + backend.checks() + " passed")));
    }

    static String library(BackendStatus backend) {
        return Objects.requireNonNullElse(backend.description(), "did not load");
    }

    static Section times(BackendResults results) {
        boolean allocation = results.measurements().stream().anyMatch(row -> Double.isFinite(row.allocatedBytes()));
        List<String> header = List.of(
                "method", "m", "backend", "time", "95% interval", "forks", "GFLOP/s", "of peak", "rank", "allocated");
        int columns = allocation ? header.size() : header.size() - 1;
        List<List<String>> rows = results.measurements().stream()
                .filter(row -> row.threads() == results.threads())
                .map(row -> List.of(
                                row.method(),
                                Integer.toString(row.m()),
                                row.backend(),
                                Units.duration(row.seconds()),
                                Double.isNaN(row.margin()) ? "one fork" : "± " + Units.duration(row.margin()),
                                Integer.toString(row.forks()),
                                Units.number(row.gflops()),
                                Units.percent(row.shareOfPeak().orElse(Double.NaN)),
                                Objects.requireNonNullElse(row.rank(), ""),
                                Units.bytes(row.allocatedBytes()))
                        .subList(0, columns))
                .toList();
        return Section.table(
                "Times",
                "For one operation. A fork is one JVM. A tie is a difference within the noise.",
                header.subList(0, columns),
                rows);
    }

    static Section exponents(BackendResults results) {
        return Section.table(
                "Growth with m",
                "The slope of log time on log m. It tends to 3, or 2 for predict, as the m² work and fixed costs fade.",
                List.of("method", "backend", "exponent", "95% interval", "m"),
                rows(
                        results.exponents(),
                        row -> List.of(
                                row.method(),
                                row.backend(),
                                Units.number(row.exponent()),
                                Units.span(
                                        Units.number(row.lower().orElse(Double.NaN)),
                                        Units.number(row.upper().orElse(Double.NaN))),
                                row.fromM() + " to " + row.toM())));
    }

    static Section scaling(BackendResults results) {
        List<List<String>> rows = new ArrayList<>();
        for (Time single : results.measurements()) {
            for (Time row : results.measurements()) {
                boolean same = row.method().equals(single.method())
                        && row.backend().equals(single.backend())
                        && row.m() == single.m();
                if (same && single.threads() == 1 && row.threads() > 1) {
                    rows.add(List.of(
                            row.method(),
                            Integer.toString(row.m()),
                            row.backend(),
                            Units.duration(single.seconds()),
                            Integer.toString(row.threads()),
                            Units.number(single.seconds() / row.seconds())));
                }
            }
        }
        return Section.table(
                "Thread scaling",
                "The speed-up over one thread. jBLAS chooses its own native threads.",
                List.of("method", "m", "backend", "one thread", "threads", "speed-up"),
                rows);
    }

    static Section crossovers(BackendResults results) {
        return Section.table(
                "Crossovers",
                "Where one backend goes from clearly slower than another to clearly faster, interpolated in m.",
                List.of("method", "backend", "overtakes", "near m"),
                rows(
                        results.crossovers(),
                        row -> List.of(row.method(), row.backend(), row.overtakes(), Integer.toString(row.m()))));
    }

    static Optional<Section> capacity(BackendResults results) {
        return results.full().map(BenchSections::capacity);
    }

    private static Section capacity(FullRun full) {
        return Section.table(
                "Memory and the largest fit",
                "The whole process's peak in one estimate, and its growth. The largest m is extrapolated.",
                List.of(
                        "backend",
                        "m",
                        "peak",
                        "bytes / m²",
                        "largest m in " + Units.roundTime(full.limitSeconds()),
                        "largest m in " + Units.bytes((double) full.availableBytes())),
                rows(
                        full.capacity(),
                        row -> List.of(
                                row.backend(),
                                Integer.toString(row.m()),
                                Units.bytes((double) row.peakBytes()),
                                Units.number(row.bytesPerEntry()),
                                Integer.toString(row.largestInTime()),
                                Integer.toString(row.largestInMemory()))));
    }

    static Optional<Section> baseline(BackendResults results) {
        return results.baseline().map(gate -> new BenchGate(gate).table());
    }

    static Section costs(BackendResults results) {
        return Section.table(
                "Start and warm rate",
                "auto takes the least start plus work. The start is a first fit's time beyond its warm time,"
                        + " and the search is the warm default fit to 400 points.",
                List.of("backend", "start", "search", "GFLOP/s"),
                rows(
                        results.costs().orElse(List.of()),
                        row -> List.of(
                                row.backend(),
                                Units.list(row.starts().stream()
                                        .map(start ->
                                                Units.duration(Math.max(0, start.seconds())) + " at m = " + start.m())
                                        .toList()),
                                Units.duration(row.searchSeconds()),
                                Units.number(row.gflops()))));
    }

    private static <T> List<List<String>> rows(List<T> list, Function<T, List<String>> row) {
        return list.stream().map(row).toList();
    }
}
