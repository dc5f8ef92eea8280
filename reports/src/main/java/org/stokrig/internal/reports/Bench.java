package org.stokrig.internal.reports;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.BackendResults.Time;
import org.stokrig.internal.results.BackendStatus;

/**
 * The times of a benchmark run, as a report looks them up.
 *
 * @param times on the run's own number of threads, by rising m
 */
record Bench(BackendResults results, List<Time> times) {

    /** In the order in which one stands for the whole run. */
    static final List<String> METHODS =
            List.of("default", "flagless", "estimate", "fit", "cholesky", "predict", "cold");

    /** Their time follows no one power of m. */
    static final List<String> DEFAULT_FITS = List.of("default", "flagless", "cold");

    static Bench of(BackendResults results) {
        return new Bench(
                results,
                results.measurements().stream()
                        .filter(time -> time.threads() == results.threads())
                        .sorted(Comparator.comparingInt(Time::m))
                        .toList());
    }

    /** Those that were timed, in the order in which they were asked for. */
    List<String> backends() {
        List<String> timed = times.stream().map(Time::backend).toList();
        return Stream.concat(results.backends().stream().map(BackendStatus::name), timed.stream())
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

    Optional<Time> time(String method, String backend, int m) {
        return times(method, backend).stream().filter(time -> time.m() == m).findFirst();
    }

    /** The leading method's times at the largest of the sizes that most backends reached. */
    List<Time> headlineTimes() {
        List<Time> leading = methods().isEmpty() ? List.of() : times(methods().get(0));
        return leading.stream()
                .map(one -> leading.stream().filter(time -> time.m() == one.m()).toList())
                .max(Comparator.<List<Time>>comparingInt(List::size)
                        .thenComparingInt(atOneSize -> atOneSize.get(0).m()))
                .orElse(List.of());
    }

    /** A method in words, for a title. */
    static String describe(String method) {
        return switch (method) {
            case "default" -> "Default fit (default)";
            case "flagless" -> "Default fit with no JVM flag (flagless)";
            case "estimate" -> "Maximum-likelihood fit (estimate)";
            case "fit" -> "Fit at given parameters (fit)";
            case "cholesky" -> "Cholesky factorisation (cholesky)";
            case "predict" -> "Prediction with its MSE (predict)";
            case "cold" -> "First fit in a new JVM (cold)";
            default -> method;
        };
    }
}
