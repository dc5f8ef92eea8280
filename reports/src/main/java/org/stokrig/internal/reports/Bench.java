package org.stokrig.internal.reports;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stokrig.internal.storage.Fields;
import org.stokrig.internal.verification.Machine;

/**
 * The contents of backends.json.
 *
 * @param times on the run's own number of threads, by rising m
 */
record Bench(JsonNode json, Machine machine, List<Time> times) {
    static final String FILE_NAME = "backends.json";

    /** In the order in which one stands for the whole run. */
    static final List<String> METHODS = List.of("estimate", "fit", "cholesky", "predict", "cold");

    /**
     * One measurement.
     *
     * @param margin half the width of the 95% interval, or NaN
     */
    record Time(String method, String backend, long m, double seconds, double margin, double gflops) {}

    static Bench of(JsonNode json) {
        long threads = Fields.whole(json, "threads");
        List<Time> times = Fields.list(json, "measurements").stream()
                .filter(row -> Fields.whole(row, "threads") == threads)
                .map(row -> new Time(
                        Fields.text(row, "method"),
                        Fields.text(row, "backend"),
                        Fields.whole(row, "m"),
                        Fields.number(row, "seconds"),
                        row.path("margin").asDouble(Double.NaN),
                        row.path("gflops").asDouble(Double.NaN)))
                .sorted(Comparator.comparingLong(Time::m))
                .toList();
        return new Bench(json, Machine.fromJson(Fields.object(json, "machine")), times);
    }

    List<JsonNode> statuses() {
        return Fields.list(json, "backends");
    }

    /** Those that were timed, in the order in which they were entered. */
    List<String> backends() {
        List<String> timed = times.stream().map(Time::backend).toList();
        return Stream.concat(statuses().stream().map(status -> Fields.text(status, "name")), timed.stream())
                .filter(timed::contains)
                .distinct()
                .toList();
    }

    List<String> methods() {
        List<String> timed = times.stream().map(Time::method).toList();
        return Stream.concat(METHODS.stream().filter(timed::contains), timed.stream())
                .distinct()
                .toList();
    }

    List<Time> times(String method) {
        return times.stream().filter(time -> time.method().equals(method)).toList();
    }

    List<Time> times(String method, String backend) {
        return times(method).stream()
                .filter(time -> time.backend().equals(backend))
                .toList();
    }

    Optional<Time> time(String method, String backend, long m) {
        return times(method, backend).stream().filter(time -> time.m() == m).findFirst();
    }

    /** The leading method's times at the largest of the sizes that most backends reached. */
    List<Time> showcase() {
        List<Time> leading = methods().isEmpty() ? List.of() : times(methods().get(0));
        return leading.stream()
                .map(one -> leading.stream().filter(time -> time.m() == one.m()).toList())
                .max(Comparator.<List<Time>>comparingInt(List::size)
                        .thenComparingLong(field -> field.get(0).m()))
                .orElse(List.of());
    }

    /** A method in words, for a title. */
    static String describe(String method) {
        return switch (method) {
            case "estimate" -> "Maximum-likelihood fit (estimate)";
            case "fit" -> "Fit at given parameters (fit)";
            case "cholesky" -> "Cholesky factorisation (cholesky)";
            case "predict" -> "Prediction with its MSE (predict)";
            case "cold" -> "First fit in a new JVM (cold)";
            default -> method;
        };
    }
}
