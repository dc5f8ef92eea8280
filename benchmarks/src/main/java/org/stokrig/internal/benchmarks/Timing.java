package org.stokrig.internal.benchmarks;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.stokrig.internal.numeric.Moments;

/**
 * The times of one cell, in seconds for each operation.
 *
 * @param forks for each forked JVM, the mean time in each of its iterations
 * @param allocatedBytes on the heap, for each operation; NaN if that was not measured
 */
public record Timing(Cell cell, List<List<Double>> forks, double allocatedBytes) {
    private static final double CONFIDENCE = 0.95;

    /** Two JVMs compile the same code differently by about this much, which iterations within one do not show. */
    private static final double LEAST_DIFFERENCE = 1.05;

    /** The same for times with too few samples to have an interval worth the name. */
    private static final double LEAST_DIFFERENCE_WITHOUT_INTERVAL = 1.25;

    private static final int SAMPLES_FOR_AN_INTERVAL = 3;

    public double mean() {
        return samples().average().orElseThrow();
    }

    double fastest() {
        return samples().min().orElseThrow();
    }

    /** The sample that has this share of the others below it. */
    double quantile(double share) {
        double[] sorted = samples().sorted().toArray();
        return sorted[(int) Math.round(share * (sorted.length - 1))];
    }

    int count() {
        return (int) samples().count();
    }

    /** Half the width of the mean's 95% interval; NaN for a single sample. */
    public double margin() {
        int n = count();
        if (n < 2) {
            return Double.NaN;
        }

        return TDistribution.of(n - 1).inverseSurvivalProbability((1 - CONFIDENCE) / 2)
                * Moments.standardError(samples().toArray(), mean());
    }

    /**
     * Whether this is faster by more than the noise: in every round, and with either the intervals or the samples
     * themselves well apart. The second matters because one stalled iteration can stretch an interval down to zero.
     */
    boolean beats(Timing other) {
        boolean everyRound = IntStream.range(0, Math.min(forks.size(), other.forks.size()))
                .allMatch(i -> forkMean(i) < other.forkMean(i));
        boolean intervalsApart = Math.min(count(), other.count()) >= SAMPLES_FOR_AN_INTERVAL
                && mean() + margin() < other.mean() - other.margin()
                && mean() * LEAST_DIFFERENCE < other.mean();
        return everyRound && (intervalsApart || quantile(0.75) * LEAST_DIFFERENCE_WITHOUT_INTERVAL < other.fastest());
    }

    private double forkMean(int fork) {
        return forks.get(fork).stream().mapToDouble(time -> time).average().orElseThrow();
    }

    private DoubleStream samples() {
        return forks.stream().flatMap(List::stream).mapToDouble(time -> time);
    }
}
