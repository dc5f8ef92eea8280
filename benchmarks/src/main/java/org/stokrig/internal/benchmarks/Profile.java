package org.stokrig.internal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stokrig.internal.results.BackendCost;
import org.stokrig.internal.results.BackendCost.Start;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.Machine;
import org.stokrig.internal.results.Recommendation;
import org.stokrig.internal.storage.AtomicFile;
import org.stokrig.io.InputException;

/**
 * What {@code --backend auto} follows.
 *
 * @param costs empty for a partial run, and for a file of version 1
 * @param ranges the advice of a file of version 1, which is all that it has
 * @param whole false for a partial run: one that left out a backend, a method or a size, or timed the user's own data
 */
public record Profile(Machine machine, List<BackendCost> costs, List<Recommendation> ranges, boolean whole) {
    /** Where a partial run puts the profile whose file it would have replaced. */
    public static final String KEPT = "backends-profile.json";

    /**
     * From a default run on the machine of docs/performance.md. A system's LAPACK may be of any speed, so it has none.
     */
    private static final List<BackendCost> BUILT_IN = List.of(
            new BackendCost("ejml", List.of(new Start(60, 0.3), new Start(1000, 1.6)), 0.48, 13),
            new BackendCost("openblas", List.of(new Start(60, 0.55), new Start(1000, 1.0)), 0.18, 75),
            new BackendCost("simd", List.of(new Start(60, 0.95), new Start(1000, 1.05)), 0.1, 85));

    /** The options with which a run of version 1 was partial. */
    private static final Pattern PARTIAL = Pattern.compile(" --(only|sizes|backends|data)\\b");

    public static Profile read(Path file) {
        BackendResults results = BackendResults.FORMAT.read(file);
        if (results.version() > 1) {
            List<BackendCost> costs = results.costs().orElse(List.of());
            return new Profile(results.machine(), costs, List.of(), !costs.isEmpty());
        }
        return new Profile(
                results.machine(),
                List.of(),
                results.coldRecommendations().isEmpty() ? results.recommendations() : results.coldRecommendations(),
                !PARTIAL.matcher(results.command()).find());
    }

    /** The backends for this work without a profile, the best first. */
    public static List<String> builtIn(Work work) {
        return order(BUILT_IN, work);
    }

    /** The backends for one command with this work, the best first. */
    public List<String> order(Work work) {
        if (ranges.isEmpty()) {
            return order(costs, work);
        }
        int points = work.equivalentPoints();
        return ranges.stream()
                .filter(range -> range.toM() == null || points <= range.toM())
                .limit(1)
                .map(Recommendation::backend)
                .toList();
    }

    private static List<String> order(List<BackendCost> costs, Work work) {
        return costs.stream()
                .sorted(Comparator.comparingDouble(work::seconds))
                .map(BackendCost::backend)
                .toList();
    }

    /** What auto takes for the benchmark's fit, as m grows. */
    static List<Recommendation> ranges(List<BackendCost> costs) {
        List<Recommendation> ranges = new ArrayList<>();
        int from = 1;
        String backend = order(costs, Work.ofBenchmark(from)).get(0);
        List<String> basis = Stream.of(Operation.COLD, Operation.DEFAULT, Operation.CHOLESKY)
                .map(Operation::label)
                .toList();
        for (int m = 2; m <= 10_000; m++) {
            String next = order(costs, Work.ofBenchmark(m)).get(0);
            if (!next.equals(backend)) {
                ranges.add(new Recommendation(from, m - 1, backend, List.of(), basis, Double.NaN, Double.NaN));
                from = m;
                backend = next;
            }
        }
        ranges.add(new Recommendation(from, null, backend, List.of(), basis, Double.NaN, Double.NaN));
        return ranges;
    }

    /** Writes a run's backends.json, so that a partial run leaves the folder's profile in force. */
    static void save(BackendResults results, Path folder) {
        Path file = folder.resolve(BackendResults.FILE_NAME);
        try {
            if (results.costs().isEmpty() && holdsOne(file)) {
                String text = Files.readString(file);
                AtomicFile.write(folder.resolve(KEPT), out -> out.write(text));
            }
            BackendResults.FORMAT.write(results, file);
            if (results.costs().isPresent()) {
                Files.deleteIfExists(folder.resolve(KEPT));
            }
        } catch (IOException e) {
            throw new InputException(folder.resolve(KEPT).toString(), AtomicFile.reason(e), e);
        }
    }

    private static boolean holdsOne(Path file) {
        try {
            return Files.exists(file) && read(file).whole;
        } catch (InputException damaged) {
            return false;
        }
    }
}
