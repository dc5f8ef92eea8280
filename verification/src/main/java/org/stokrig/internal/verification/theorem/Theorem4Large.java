package org.stokrig.internal.verification.theorem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stokrig.internal.results.Series;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.CovariateDistribution;
import org.stokrig.internal.verification.harness.Setting;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.model.Solver;

/**
 * Theorem 4's limit through the finite-rank solver, at full depth out to a million points, where mn·IMSE lies within
 * about 0.1% of (d + 1)σ².
 */
final class Theorem4Large {
    private static final int SIZES = 4;

    private Theorem4Large() {}

    static List<Check> check(Trial trial) {
        int largest = trial.depth().choose(10_000, 10_000, 1_000_000);
        int[] sizes = IntStream.range(0, SIZES)
                .map(step -> largest / (int) Math.pow(5, SIZES - 1 - step))
                .toArray();
        List<Check> checks = new ArrayList<>();
        for (int d : new int[] {1, 3, 10}) {
            List<Check> steps = Arrays.stream(sizes)
                    .mapToObj(m -> limit(trial, m, d, Setting.REPLICATIONS))
                    .toList();
            checks.add(steps.get(SIZES - 1)
                    .with(Series.exact(
                            "mn * IMSE / ((d + 1) sigma^2)",
                            "m",
                            "ratio",
                            Arrays.stream(sizes).asDoubleStream().toArray(),
                            steps.stream().mapToDouble(Check::measured).toArray())));
            checks.add(limit(trial, sizes[SIZES - 2], d, Setting.REPLICATIONS - 1)
                    .asControl("the model sees all but one of the n runs"));
        }
        return checks;
    }

    private static Check limit(Trial trial, int m, int d, int count) {
        return Theorem4.limit(
                trial,
                Solver.FINITE_RANK,
                "large.d" + d,
                Theorem4.DESIGNS.subList(0, 1),
                CovariateDistribution.UNIFORM,
                m,
                d,
                count);
    }
}
