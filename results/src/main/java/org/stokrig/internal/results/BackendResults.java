package org.stokrig.internal.results;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.storage.FileFormat;

/**
 * backends.json: what {@code stokrig bench} measured, and what follows from it. A method is one of the operations that
 * are timed, such as {@code cholesky}.
 *
 * @param workload what was timed, in words. Runs can be compared only if this is the same
 * @param openblasCoretype the environment variable that pins OpenBLAS to one kernel, if it was set
 * @param recommendations for a JVM that has compiled the backend's code
 * @param coldRecommendations for a JVM's first fit; empty if that was not measured
 * @param full what {@code --full} adds
 */
public record BackendResults(
        String command,
        String workload,
        int threads,
        Machine machine,
        Optional<ResultProvenance> provenance,
        @Nullable String openblasCoretype,
        List<BackendStatus> backends,
        List<Recommendation> recommendations,
        List<Recommendation> coldRecommendations,
        List<Time> measurements,
        List<Exponent> exponents,
        @Inline Optional<FullRun> full,
        Optional<BaselineComparison> baseline) {
    public static final String FILE_NAME = "backends.json";
    public static final ResultFormat<BackendResults> FORMAT =
            new ResultFormat<>(new FileFormat("stokrig-backends", 1), BackendResults.class);

    /**
     * The mean time of one operation. What was not measured is NaN.
     *
     * @param margin half the width of its 95% interval
     * @param forks the number of JVMs that it was timed in
     * @param rank {@code fastest}, {@code tie}, or null for a backend that another clearly beats
     * @param shareOfPeak of the GFLOP/s that its threads could reach, if the peak was measured
     */
    public record Time(
            String method,
            String backend,
            int m,
            int threads,
            double seconds,
            double margin,
            int forks,
            int samples,
            double gflops,
            double allocatedBytes,
            @Nullable String rank,
            Optional<Double> shareOfPeak) {
        public Time {
            RecordJson.require(Double.isFinite(seconds), "seconds", "a number");
        }
    }

    /** The slope of log time on log m, over a range of m. */
    public record Exponent(String method, String backend, double exponent, int fromM, int toM) {}

    /**
     * What only a full run measures.
     *
     * @param peakGflops the rate of multiply-adds alone; it needs the Vector API
     * @param limitSeconds with {@code availableBytes}, the limits for which {@code capacity} has the largest m
     */
    public record FullRun(
            Optional<Double> peakGflops,
            List<Crossover> crossovers,
            double limitSeconds,
            long availableBytes,
            List<Capacity> capacity) {}

    /** The m at which a backend goes from clearly slower than another to clearly faster. */
    public record Crossover(String method, String backend, String overtakes, int m) {}

    /** The peak memory of a whole fit to m points, its growth with m², and the largest m within the limits. */
    public record Capacity(
            String backend, int m, long peakBytes, double bytesPerEntry, int largestInTime, int largestInMemory) {}

    /**
     * This run against an earlier one.
     *
     * @param threshold the least slowdown that counts, as a share of the earlier time
     * @param slower the number of comparisons that are
     */
    public record BaselineComparison(double threshold, int slower, List<TimeRatio> comparisons) {
        public static BaselineComparison of(double threshold, List<TimeRatio> comparisons) {
            return new BaselineComparison(
                    threshold,
                    (int) comparisons.stream().filter(TimeRatio::slower).count(),
                    comparisons);
        }
    }

    /** The fastest sample now over the fastest then, and whether that counts as a slowdown. */
    public record TimeRatio(String method, String backend, int m, int threads, double ratio, boolean slower) {}

    /** Whether a backend failed an accuracy check, or something is slower than the baseline. */
    public boolean failed() {
        return backends.stream().anyMatch(backend -> backend.failedChecks() > 0)
                || baseline.filter(compared -> compared.slower() > 0).isPresent();
    }

    /** NaN if it was not measured. */
    public double peakGflops() {
        return full.flatMap(FullRun::peakGflops).orElse(Double.NaN);
    }

    /** Only a full run locates any. */
    public List<Crossover> crossovers() {
        return full.map(FullRun::crossovers).orElse(List.of());
    }
}
