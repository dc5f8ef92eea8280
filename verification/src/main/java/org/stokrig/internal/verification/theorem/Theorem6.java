package org.stokrig.internal.verification.theorem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.stokrig.internal.results.Series;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.CovariateDistribution;
import org.stokrig.internal.verification.harness.Setting;
import org.stokrig.internal.verification.harness.Synthetic;
import org.stokrig.internal.verification.harness.Tolerance;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Prediction;
import org.stokrig.model.Trend;

/**
 * Theorem 6: with linear kernels, the greatest mn·MSE among the designs has an exponential tail under normal
 * covariates, and a bounded supremum on a compact set. For large m it is σ²(1 + ‖z‖²), where z is the standardised
 * point. The proof allows twice that, which gives the constants w₁, w₂ and w₃ here.
 */
final class Theorem6 {
    private static final int D = 2;
    private static final int N = Setting.REPLICATIONS;
    private static final int DIRECTIONS = 16;

    /** In units of σ². Under the limiting law the last is exceeded with probability 3e-9. */
    private static final double[] LEVELS = {5, 10, 15, 20, 25, 30, 35, 40};

    private static final int RADII = 12;
    private static final double RADIUS_STEP = 0.8;

    private Theorem6() {}

    static List<Check> check(Trial trial) {
        int largest = trial.depth().choose(800, 1000, 4000);
        int[] sizes = {largest / 4, largest / 2, largest};
        List<Check> checks = new ArrayList<>();
        double[] tail = {};
        for (int m : sizes) {
            tail = logTail(trial, Theorem4.DESIGNS, m);
            checks.add(underExponential(m, tail));
        }
        checks.add(decay(largest, tail));
        List<Kernel> quadratic = List.of(Kernel.polynomial(2, 1, 1));
        double[] heavier = logTail(trial, quadratic, largest);
        checks.add(underExponential(largest, heavier).asControl("the kernel is quadratic"));
        checks.add(decay(largest, heavier).asControl("the kernel is quadratic"));
        checks.addAll(supremum(trial, Theorem4.DESIGNS, sizes));
        supremum(trial, List.of(Setting.of(KernelFamily.MATERN_52, D).kernel()), sizes)
                .forEach(check -> checks.add(check.asControl("the kernel is matern52")));
        return checks;
    }

    /** The greatest mn·MSE/σ² among the designs, at each test point. */
    private static double[] scaledMse(
            Trial trial, List<Kernel> designs, CovariateDistribution sampling, int m, double[][] tests) {
        double[][] x = sampling.sample(m, D, trial.random("theorem6 " + sampling + m));
        double[] greatest = new double[tests.length];
        for (Kernel kernel : designs) {
            List<Prediction> found = Synthetic.fit(trial.backend(), kernel, Trend.NONE, x, new double[m], 1, point -> N)
                    .predict(tests);
            Arrays.setAll(greatest, i -> Math.max(greatest[i], found.get(i).mse() * m * N));
        }
        return greatest;
    }

    /**
     * log P(mn·MSE/σ² ≥ t) at each level. Plain draws could not reach so far out. In each direction the MSE passes t at
     * some radius r, and a normal point in the plane lies beyond r with probability exp(−r²/2).
     */
    private static double[] logTail(Trial trial, List<Kernel> designs, int m) {
        double[][] tests = new double[DIRECTIONS * RADII][];
        Arrays.setAll(tests, i -> {
            int direction = i / RADII;
            double angle = 2 * Math.PI * direction / DIRECTIONS;
            double radius = RADIUS_STEP * (i % RADII);
            return new double[] {
                CovariateDistribution.NORMAL.at(radius * Math.cos(angle)),
                CovariateDistribution.NORMAL.at(radius * Math.sin(angle))
            };
        });
        double[] mse = scaledMse(trial, designs, CovariateDistribution.NORMAL, m, tests);
        return Arrays.stream(LEVELS)
                .map(level -> Math.log(IntStream.range(0, DIRECTIONS)
                        .mapToDouble(ray -> Math.exp(
                                -squaredRadius(Arrays.copyOfRange(mse, ray * RADII, (ray + 1) * RADII), level) / 2))
                        .average()
                        .orElseThrow()))
                .toArray();
    }

    /** Where values along a ray reach a level, taking them as linear in r² between two radii. */
    private static double squaredRadius(double[] values, double level) {
        int outer = 1;
        while (outer < RADII - 1 && values[outer] < level) {
            outer++;
        }
        double share = (level - values[outer - 1]) / (values[outer] - values[outer - 1]);
        return Math.max(0, RADIUS_STEP * RADIUS_STEP * ((outer - 1) * (outer - 1) + share * (2 * outer - 1)));
    }

    private static Check underExponential(int m, double[] logTail) {
        double[] logBound = Arrays.stream(LEVELS).map(t -> 0.5 - t / 4).toArray();
        double worst = IntStream.range(0, LEVELS.length)
                .mapToDouble(i -> logTail[i] - logBound[i])
                .max()
                .orElseThrow();
        return Check.atMost(
                        "theorem6.tail.m" + m,
                        "P(mn*MSE >= t) <= w1*exp(-w2*t) up to t = 40 sigma^2: the log of their ratio is at most 0",
                        worst,
                        0,
                        "w1 = sqrt(e) and w2 = 1/(4 sigma^2), from the proof's factor 2")
                .with(tailSeries("measured", logTail), tailSeries("bound", logBound));
    }

    private static Series tailSeries(String name, double[] logs) {
        return Series.exact(
                name,
                "t / sigma^2",
                "P(mn*MSE >= t)",
                LEVELS,
                Arrays.stream(logs).map(Math::exp).toArray());
    }

    /** The rate in a direction is half the points' sample variance in it, whose standard error is √(2/m). */
    private static Check decay(int m, double[] logTail) {
        int last = LEVELS.length - 1;
        return Check.near(
                        "theorem6.decay",
                        "the tail of mn*MSE/sigma^2 decays at the rate 1/2 of its limit, at m = " + m,
                        (logTail[0] - logTail[last]) / (LEVELS[last] - LEVELS[0]),
                        0.5,
                        Tolerance.standardErrors(Math.sqrt(2.0 / m) / 2, "of half a sample variance"))
                .with(tailSeries("measured", logTail));
    }

    private static List<Check> supremum(Trial trial, List<Kernel> designs, int[] sizes) {
        double[][] grid = IntStream.range(0, 25)
                .mapToObj(i -> new double[] {i % 5 / 4.0, Math.floorDiv(i, 5) / 4.0})
                .toArray(double[][]::new);
        Series suprema = Series.overSizes(
                "supremum",
                "mn*MSE / sigma^2",
                sizes,
                m -> Arrays.stream(scaledMse(trial, designs, CovariateDistribution.UNIFORM, m, grid))
                        .max()
                        .orElseThrow());
        double limit = 1 + 3 * D;
        // At a corner, the sample enters through the mean of u², where u = 1 + √3·Σz.
        double fourthMoment = 1 + 18 * D + 9 * (CovariateDistribution.UNIFORM.kurtosis() * D + 3 * D * (D - 1));
        int m = sizes[sizes.length - 1];
        return List.of(
                Check.atMost(
                                "theorem6.supremum",
                                "mn*MSE/sigma^2 stays under w3 on the unit square, for m from " + sizes[0] + " to " + m,
                                Collections.max(suprema.y()),
                                2 * limit,
                                "w3 is twice the limit, from the proof's factor 2")
                        .with(suprema),
                Check.near(
                        "theorem6.limit",
                        "sigma^2 over the supremum of mn*MSE is 1/(1 + 3d) at m = " + m,
                        1 / suprema.y().get(sizes.length - 1),
                        1 / limit,
                        Tolerance.standardErrors(
                                Math.sqrt((fourthMoment - limit * limit) / m) / (limit * limit),
                                "over samples of the points")));
    }
}
