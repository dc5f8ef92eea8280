package org.stokrig.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.BackendResults.Time;
import org.stokrig.internal.results.Machine;
import org.stokrig.internal.results.Recommendation;

/**
 * The part of backends.json that {@code --backend auto} follows.
 *
 * @param warm for a JVM that has compiled the backend's code
 * @param cold for a JVM's first fit, which is all that one command does; empty if that was not measured
 * @param mostPoints the largest m that was timed
 */
public record Profile(Machine machine, List<Recommendation> warm, List<Recommendation> cold, int mostPoints) {

    /** From about this many points a fit is bound by its flops, so the order of the backends no longer changes. */
    private static final int LARGE = 1000;

    private static final int REACH = 4;

    public static Profile read(Path file) {
        BackendResults results = BackendResults.FORMAT.read(file);
        return new Profile(
                results.machine(),
                results.recommendations(),
                results.coldRecommendations(),
                results.measurements().stream().mapToInt(Time::m).max().orElse(0));
    }

    /** The backend for one run of the command on this many points, if any was recommended. */
    public Optional<String> forOneCommand(int points) {
        return (cold.isEmpty() ? warm : cold)
                .stream()
                        .filter(range -> range.toM() == null || points <= range.toM())
                        .findFirst()
                        .map(Recommendation::backend);
    }

    /** Whether only sizes far smaller than this were timed, where another backend may be the fastest. */
    public boolean isAGuessFor(int points) {
        return Math.min(points, LARGE) > (long) REACH * mostPoints;
    }
}
