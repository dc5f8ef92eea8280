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
 * @param jvmFlags those of the command, which its forks inherit; a file of version 1 has none
 * @param openblasCoretype the environment variable that pins OpenBLAS to one kernel, if it was set
 * @param advice the answer; a file of version 1 has only the recommendations
 * @param costs what {@code --backend auto} follows; a partial run has none
 * @param recommendations for a JVM that has compiled the backend's code
 * @param coldRecommendations for a JVM's first fit; empty if that was not measured
 * @param peakGflops the rate of multiply-adds alone; it needs the Vector API
 * @param failures the cells that were lost to a fork that failed
 * @param full what {@code --full} adds
 */
public record BackendResults(
        String command,
        String workload,
        int threads,
        Machine machine,
        Optional<ResultProvenance> provenance,
        Optional<List<String>> jvmFlags,
        @Nullable String openblasCoretype,
        List<BackendStatus> backends,
        Optional<Advice> advice,
        Optional<List<BackendCost>> costs,
        List<Recommendation> recommendations,
        List<Recommendation> coldRecommendations,
        List<Time> measurements,
        List<Exponent> exponents,
        Optional<Double> peakGflops,
        Optional<List<FailedCell>> failures,
        @Inline Optional<FullRun> full,
        Optional<BaselineComparison> baseline) {
    public static final String FILE_NAME = "backends.json";
    public static final ResultFormat<BackendResults> FORMAT =
            new ResultFormat<>(new FileFormat("stokrig-backends", 2), BackendResults.class, BackendResults::version);

    /**
     * The mean time of one operation. What was not measured is NaN.
     *
     * @param margin half the width of its 95% interval, which is over the forks
     * @param forks the number of JVMs that it was timed in
     * @param rank {@code fastest}, {@code tie}, or null for a backend that another clearly beats or that has too few
     *     forks to say
     * @param shareOfPeak of the GFLOP/s that its threads could reach, if the peak was measured
     * @param forkSeconds the mean time in each fork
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
            Optional<Double> shareOfPeak,
            Optional<List<Double>> forkSeconds) {
        public Time {
            RecordJson.require(Double.isFinite(seconds), "seconds", "a number");
        }
    }

    /** The slope of log time on log m, over a range of m, with its 95% interval. */
    public record Exponent(
            String method,
            String backend,
            double exponent,
            Optional<Double> lower,
            Optional<Double> upper,
            int fromM,
            int toM) {}

    /**
     * What a fork failed to measure.
     *
     * @param crashed false if the fork refused its work, as it does for lack of memory
     */
    public record FailedCell(String cell, String reason, boolean crashed) {}

    /**
     * What only a full run measures.
     *
     * @param limitSeconds with {@code availableBytes}, the limits for which {@code capacity} has the largest m
     */
    public record FullRun(
            List<Crossover> crossovers, double limitSeconds, long availableBytes, List<Capacity> capacity) {}

    /** The m at which a backend goes from clearly slower than another to clearly faster. */
    public record Crossover(String method, String backend, String overtakes, int m) {}

    /** The peak memory of a whole fit to m points, its growth with m², and the largest m within the limits. */
    public record Capacity(
            String backend, int m, long peakBytes, double bytesPerEntry, int largestInTime, int largestInMemory) {}

    /**
     * This run against an earlier one, or against another build.
     *
     * @param threshold the slowdown to catch, as a share of the other side's time
     * @param slower the number of comparisons that are
     * @param against the other build, if it ran in turns with this one
     * @param onlyHere with {@code onlyThere}, the cells that one side lacks
     * @param lostBackends those that the other side has, and that no longer load
     */
    public record BaselineComparison(
            double threshold,
            int slower,
            List<TimeRatio> comparisons,
            Optional<String> against,
            Optional<List<String>> onlyHere,
            Optional<List<String>> onlyThere,
            Optional<List<String>> lostBackends) {
        public boolean failed() {
            return slower > 0 || !lostBackends.orElse(List.of()).isEmpty();
        }
    }

    /**
     * This side's time over the other's, and whether that counts as a slowdown. Version 1 divides the fastest samples.
     */
    public record TimeRatio(
            String method,
            String backend,
            int m,
            int threads,
            double ratio,
            boolean slower,
            @Inline Optional<Evidence> evidence) {
        public String cell() {
            return cellName(method, backend, m, threads);
        }
    }

    /**
     * The 95% interval of a ratio, and this side's forks.
     *
     * @param unclear whether the ratio is high, but the forks ran out before that was certain
     */
    public record Evidence(double lower, double upper, int forks, boolean unclear) {}

    public static String cellName(String method, String backend, int m, int threads) {
        return method + " on " + backend + " at m = " + m + ", " + Units.count(threads, "thread");
    }

    /** Whether a backend failed an accuracy check, or the gate failed. */
    public boolean failed() {
        return backends.stream().anyMatch(backend -> backend.failedChecks() > 0)
                || baseline.filter(BaselineComparison::failed).isPresent();
    }

    /** The version that this was written in. In version 1, {@code cold} is a first {@code estimate}. */
    public int version() {
        return jvmFlags.isPresent() ? 2 : 1;
    }

    public List<FailedCell> failedCells() {
        return failures.orElse(List.of());
    }

    /** Only a full run locates any. */
    public List<Crossover> crossovers() {
        return full.map(FullRun::crossovers).orElse(List.of());
    }
}
