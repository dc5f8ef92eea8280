package org.stokrig.internal.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;
import org.stokrig.io.InputException;

/** The forks of a run, joined by cell, and the files in JMH's own format that hold them. */
final class JmhResults {
    private static final String FILE_NAME = "jmh.json";

    /** Apart, so that all of jmh.json is in average-time mode. */
    private static final String COLD_FILE_NAME = "jmh-cold.json";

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

    List<Timing> timings() {
        return results.keySet().stream()
                .sorted(Comparator.comparing(Cell::operation)
                        .thenComparing(Cell::m)
                        .thenComparing(Cell::threads)
                        .thenComparing(Cell::backend))
                .flatMap(cell -> timing(cell).stream())
                .toList();
    }

    void write(Path folder) {
        write(folder.resolve(FILE_NAME), cell -> cell.operation() != Operation.COLD);
        write(folder.resolve(COLD_FILE_NAME), cell -> cell.operation() == Operation.COLD);
    }

    void write(Path file, Predicate<Cell> wanted) {
        List<RunResult> chosen = results.entrySet().stream()
                .filter(entry -> wanted.test(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(text, true, StandardCharsets.UTF_8))
                .writeOut(chosen);
        JsonNode json = Json.read(new ByteArrayInputStream(text.toByteArray()), file.toString());
        // Each fork was a JMH run of its own, so that the backends could take turns.
        json.forEach(entry -> ((ObjectNode) entry)
                .put("forks", entry.path("primaryMetric").path("rawData").size()));
        Json.write(json, file);
    }

    /** The average-time results in a folder. */
    static List<Timing> read(Path folder) {
        Path file = folder.resolve(FILE_NAME);
        JsonNode json = Json.read(file);
        try {
            return json.valueStream().map(JmhResults::parse).toList();
        } catch (IllegalArgumentException e) {
            throw new InputException(file.toString(), "these are not results of stokrig bench: " + e.getMessage(), e);
        }
    }

    private static Timing parse(JsonNode entry) {
        String method = Fields.text(entry, "benchmark");
        JsonNode parameters = Fields.object(entry, "params");
        Cell cell = new Cell(
                Operation.valueOf(method.substring(method.lastIndexOf('.') + 1).toUpperCase(Locale.ROOT)),
                Fields.text(parameters, "backend"),
                Integer.parseInt(Fields.text(parameters, "m")),
                Integer.parseInt(Fields.text(parameters, "threads")));
        List<List<Double>> forks = Arrays.stream(Fields.rows(Fields.object(entry, "primaryMetric"), "rawData"))
                .map(fork -> Arrays.stream(fork)
                        .mapToObj(score -> score * SECONDS_PER_UNIT)
                        .toList())
                .toList();
        if (forks.isEmpty() || forks.contains(List.<Double>of())) {
            throw new BadInputException(cell + " has no times");
        }
        return new Timing(cell, forks, Double.NaN);
    }
}
