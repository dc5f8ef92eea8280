package org.stokrig.internal.io.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.numeric.Moments;

/**
 * A bounded sample of one design's runs, by point and replication, which shows whether residuals line up by
 * replication.
 *
 * <p>The statistic is Σ_r (Σ_i z_ir)², where z_i holds the residuals at point i, scaled to length 1. If runs are
 * independent, every order of a point's runs is as likely, whatever their law. So the statistic exceeds that of all of
 * {@value #SHUFFLES} shuffles with a chance of at most 1 in 2000.
 */
final class ReplicationGrid {
    /** In place of a replication's identity: the run's turn among those of its point. */
    static final long IN_ORDER = 0;

    private static final int POINTS = 256;
    private static final int REPLICATIONS = 64;
    private static final int MOST_RUNS = 250_000;
    private static final int SHUFFLES = 1999;

    /** After these shuffles, a statistic this many of their standard deviations above them needs no more. */
    private static final int FIRST_SHUFFLES = 50;

    private static final double BEYOND_DOUBT = 100;

    /** This many runs rise or fall in order at every point only if the table was sorted by its response. */
    private static final int SORTED_RUNS = 5;

    private final Map<Long, Runs> points = new HashMap<>();
    private final Map<Long, Integer> replications = new HashMap<>();

    /** A point is kept if these bits of its hash are 0, which thins the points evenly, in whatever order they come. */
    private long thinning;

    private long taken;

    private static final class Runs {
        double[] byReplication = {};
        long turns;
    }

    /** The residuals at a point, and the replication of each. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Residuals(double[] values, int[] replications) {}

    /** Takes a run, with NaN as the response of one that failed. */
    void add(long point, long replication, double response) {
        if ((point & thinning) != 0 || taken++ >= MOST_RUNS) {
            return;
        }
        Runs runs = points.computeIfAbsent(point, unused -> new Runs());
        long turn = runs.turns++;
        Integer index =
                replication == IN_ORDER ? (turn < REPLICATIONS ? (Integer) (int) turn : null) : indexOf(replication);
        if (index != null) {
            int length = runs.byReplication.length;
            if (index >= length) {
                runs.byReplication = Arrays.copyOf(runs.byReplication, index + 1);
                Arrays.fill(runs.byReplication, length, index + 1, Double.NaN);
            }
            runs.byReplication[index] = response;
        }
        if (points.size() > POINTS) {
            thinning = 2 * thinning + 1;
            points.keySet().removeIf(hash -> (hash & thinning) != 0);
        }
    }

    private @Nullable Integer indexOf(long replication) {
        if (replications.size() < REPLICATIONS) {
            replications.putIfAbsent(replication, replications.size());
        }
        return replications.get(replication);
    }

    Optional<SharedError> sharedError(double runsPerPoint) {
        List<Residuals> noisy = points.entrySet().stream()
                .sorted(Comparator.comparing(Map.Entry::getKey))
                .map(point -> residuals(point.getValue()))
                .filter(point -> Arrays.stream(point.values()).anyMatch(value -> value != point.values()[0]))
                .toList();
        if (noisy.size() < 2 || (replications.isEmpty() && isSorted(noisy)) || !linesUp(noisy)) {
            return Optional.empty();
        }
        return Optional.of(estimate(noisy, runsPerPoint)).filter(error -> error.variance() > 0);
    }

    private static Residuals residuals(Runs runs) {
        int[] present = IntStream.range(0, runs.byReplication.length)
                .filter(r -> !Double.isNaN(runs.byReplication[r]))
                .toArray();
        double[] values =
                Arrays.stream(present).mapToDouble(r -> runs.byReplication[r]).toArray();
        double mean = Moments.mean(values);
        return new Residuals(Arrays.stream(values).map(value -> value - mean).toArray(), present);
    }

    private static boolean isSorted(List<Residuals> points) {
        return points.stream().anyMatch(point -> point.values().length >= SORTED_RUNS)
                && IntStream.of(1, -1)
                        .anyMatch(sign -> points.stream()
                                .map(Residuals::values)
                                .allMatch(values -> IntStream.range(1, values.length)
                                        .allMatch(r -> sign * (values[r] - values[r - 1]) >= 0)));
    }

    private static boolean linesUp(List<Residuals> points) {
        double[][] scaled = points.stream().map(point -> point.values().clone()).toArray(double[][]::new);
        Arrays.stream(scaled).forEach(values -> GramSchmidt.divide(values, GramSchmidt.norm(values)));
        // A shuffle that ties with the data must count against them, though it adds in another order.
        double observed = statistic(points, scaled) * (1 - 1e-9);
        SplittableRandom random = new SplittableRandom(points.size());
        double[] first = new double[FIRST_SHUFFLES];
        for (int k = 0; k < SHUFFLES; k++) {
            if (k == FIRST_SHUFFLES
                    && observed > Moments.mean(first) + BEYOND_DOUBT * Math.sqrt(Moments.variance(first))) {
                break;
            }
            Arrays.stream(scaled).forEach(values -> shuffle(values, random));
            first[k % FIRST_SHUFFLES] = statistic(points, scaled);
            if (!(observed > first[k % FIRST_SHUFFLES])) {
                return false;
            }
        }
        return true;
    }

    private static void shuffle(double[] values, SplittableRandom random) {
        for (int i = values.length - 1; i > 0; i--) {
            int other = random.nextInt(i + 1);
            double value = values[i];
            values[i] = values[other];
            values[other] = value;
        }
    }

    private static double statistic(List<Residuals> points, double[][] values) {
        double[] sums = new double[REPLICATIONS];
        for (int i = 0; i < values.length; i++) {
            int[] replications = points.get(i).replications();
            for (int k = 0; k < replications.length; k++) {
                sums[replications[k]] += values[i][k];
            }
        }
        return GramSchmidt.dot(sums, sums);
    }

    /**
     * Two residuals of one replication at different points have the covariance v·(1 − 1/n), where v is the variance of
     * the effects and n the runs at a point. Their own noise drops out, since no residual is paired with itself.
     */
    private static SharedError estimate(List<Residuals> points, double runs) {
        double[] sums = new double[REPLICATIONS];
        double[] weights = new double[REPLICATIONS];
        boolean[] paired = new boolean[REPLICATIONS];
        double products = 0;
        double expected = 0;
        for (Residuals point : points) {
            double weight = Math.sqrt(1 - 1.0 / point.values().length);
            for (int k = 0; k < point.values().length; k++) {
                int r = point.replications()[k];
                products += point.values()[k] * sums[r];
                expected += weight * weights[r];
                paired[r] = weights[r] > 0;
                sums[r] += point.values()[k];
                weights[r] += weight;
            }
        }
        return new SharedError(products / expected / runs, (int)
                IntStream.range(0, REPLICATIONS).filter(r -> paired[r]).count());
    }
}
