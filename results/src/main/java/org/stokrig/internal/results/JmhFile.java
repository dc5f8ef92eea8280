package org.stokrig.internal.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.storage.Json;
import org.stokrig.io.InputException;

/** The samples behind a benchmark's results, in the JSON format of JMH, the benchmark harness. */
public final class JmhFile {
    public static final String WARM = "jmh.json";

    /** Apart, so that all of jmh.json is in average-time mode. */
    public static final String COLD = "jmh-cold.json";

    /** The other build's side of {@code --against}. */
    public static final String AGAINST = "jmh-against.json";

    /** What JMH printed, which is where a profiler's tables are. */
    public static final String LOG = "jmh.log";

    public static final String SOLVERS = "jmh-solvers.json";

    /**
     * The part of an entry that a comparison with a baseline needs.
     *
     * @param benchmark the full name of the method
     */
    public record Entry(String benchmark, Parameters params, Metric primaryMetric) {}

    /** JMH keeps every parameter as text. */
    public record Parameters(String backend, String m, String threads) {}

    /** For each forked JVM, the score of each of its iterations. */
    public record Metric(List<List<Double>> rawData) {
        public Metric {
            RecordJson.require(
                    !rawData.isEmpty()
                            && rawData.stream()
                                    .allMatch(fork ->
                                            !fork.isEmpty() && fork.stream().allMatch(Double::isFinite)),
                    "rawData",
                    "lists of times");
        }
    }

    private JmhFile() {}

    /** Reads a file. Whatever {@code reader} refuses as an illegal argument is reported with the file. */
    public static <T> List<T> read(Path file, Function<Entry, T> reader) {
        JsonNode json = Json.read(file);
        try {
            Fields.check(json.isArray(), "a list is expected");
            return Json.elements(json).stream()
                    .map(entry -> RecordJson.read(Entry.class, entry))
                    .map(reader)
                    .toList();
        } catch (IllegalArgumentException e) {
            throw new InputException(file.toString(), "these are not results of stokrig bench: " + e.getMessage(), e);
        }
    }

    /** Writes what JMH formatted. Each fork was a JMH run of its own, so its count of forks is put right. */
    public static void write(byte[] formatted, Path file) {
        JsonNode json = Json.read(new ByteArrayInputStream(formatted), file.toString());
        json.forEach(entry -> ((ObjectNode) entry)
                .put(
                        "forks",
                        RecordJson.read(Entry.class, entry)
                                .primaryMetric()
                                .rawData()
                                .size()));
        Json.write(json, file);
    }
}
