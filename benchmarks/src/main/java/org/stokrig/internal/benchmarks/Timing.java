package org.stokrig.internal.benchmarks;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;
import org.stokrig.internal.numeric.Moments;

/**
 * The times of one cell, in seconds for each operation. A fork is the unit: its iterations share one compilation and
 * one layout of memory, so they agree better than two forks do.
 *
 * @param forks for each forked JVM, the mean time in each of its iterations
 * @param allocatedBytes on the heap, for each operation; NaN if that was not measured
 */
public record Timing(Cell cell, List<List<Double>> forks, double allocatedBytes) {
    /** A smaller lead is not worth a change of backend, however certain it is. */
    private static final double LEAST_LEAD = 1.05;

    /** The mean time in each fork. */
    double[] forkTimes() {
        return forks.stream()
                .mapToDouble(fork ->
                        fork.stream().mapToDouble(time -> time).average().orElseThrow())
                .toArray();
    }

    double[] logTimes() {
        return Arrays.stream(forkTimes()).map(Math::log).toArray();
    }

    public double mean() {
        return Moments.mean(forkTimes());
    }

    /** The geometric mean of the forks, which is what a {@link Ratio} divides. */
    double typical() {
        return Math.exp(Moments.mean(logTimes()));
    }

    int samples() {
        return forks.stream().mapToInt(List::size).sum();
    }

    /** Half the width of the mean's 95% interval; NaN for a single fork. */
    public double margin() {
        return forks.size() < 2
                ? Double.NaN
                : TDistribution.of(forks.size() - 1).inverseSurvivalProbability(Ratio.TAIL)
                        * Moments.standardError(forkTimes(), mean());
    }

    /** Whether this is faster by more than the noise. */
    boolean beats(Timing other) {
        Ratio lead = Ratio.of(other, this);
        return lead.value() > LEAST_LEAD && lead.isAbove(1, Ratio.TAIL);
    }
}
