package org.stokrig.internal.benchmarks;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.results.JmhFile;

/** The forks of a run, joined by cell, and the files in JMH's own format that hold them. */
final class JmhResults {

    private static final double SECONDS_PER_UNIT = 1e-3;

    private final Map<Cell, RunResult> results = new LinkedHashMap<>();

    void add(Cell cell, RunResult fork) {
        results.merge(cell, fork, (earlier, later) -> {
            List<BenchmarkResult> forks = new ArrayList<>(earlier.getBenchmarkResults());
            forks.addAll(later.getBenchmarkResults());
            return new RunResult(earlier.getParams(), forks);
        });
    }

    Optional<Timing> timing(Cell cell) {
        return Optional.ofNullable(results.get(cell)).map(result -> {
            List<List<Double>> forks = result.getBenchmarkResults().stream()
                    .map(fork -> fork.getIterationResults().stream()
                            .map(iteration -> iteration.getPrimaryResult().getScore() * SECONDS_PER_UNIT)
                            .toList())
                    .toList();
            return new Timing(cell, forks, allocatedBytes(result));
        });
    }

    /**
     * A fork's first iteration is charged with its set-up, so without a warm-up it is left out. NaN if none is left.
     */
    private static double allocatedBytes(RunResult result) {
        return result.getBenchmarkResults().stream()
                .flatMap(fork -> fork.getIterationResults().stream()
                        .skip(fork.getParams().getWarmup().getCount() == 0 ? 1 : 0))
                .flatMap(iteration -> iteration.getRawSecondaryResults().get("gc.alloc.rate.norm").stream())
                .mapToDouble(allocation -> allocation.getScore())
                .average()
                .orElse(Double.NaN);
    }

    void write(Path file, Predicate<Cell> wanted) {
        List<RunResult> chosen = results.entrySet().stream()
                .filter(entry -> wanted.test(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(text, true, StandardCharsets.UTF_8))
                .writeOut(chosen);
        JmhFile.write(text.toByteArray(), file);
    }

    /** The results in a file. */
    static List<Timing> read(Path file) {
        return JmhFile.read(file, JmhResults::parse);
    }

    private static Timing parse(JmhFile.Entry entry) {

        JmhFile.Parameters parameters = entry.params();
        Cell cell = new Cell(
                Operation.ofBenchmark(entry.benchmark()),
                parameters.backend(),
                Integer.parseInt(parameters.m()),
                Integer.parseInt(parameters.threads()));
        List<List<Double>> forks = entry.primaryMetric().rawData().stream()
                .map(fork ->
                        fork.stream().map(score -> score * SECONDS_PER_UNIT).toList())
                .toList();

        if (forks.stream().flatMap(List::stream).anyMatch(time -> time <= 0)) {
            throw new BadInputException("the times of " + cell + " must be positive");
        }
        return new Timing(cell, forks, Double.NaN);
    }
}
