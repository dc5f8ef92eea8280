package org.stokrig.internal.solver.woodbury;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.RankUpdate;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.numeric.Order;
import org.stokrig.internal.numeric.Rows;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Block;

/**
 * Chooses the pivots of a Cholesky factorisation of the kernel matrix, in rounds, so that nearly all the work is the
 * backend's. A round draws candidates in proportion to what is left at each point beside its noise, pivots greedily
 * among them, and measures again what is left at every point.
 */
public final class Pivoting {
    private static final int FEWEST_PER_ROUND = 32;
    private static final int CANDIDATES_PER_PIVOT = 3;
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    /** In units of the stabiliser, which alone leaves about one. */
    private static final double LEAST_PIVOT = 4 * PivotFeatures.STABILISER;

    /** From this rank on, the fall of the trace is steady enough to be extrapolated. */
    private static final int STEADY_RANK = 1000;

    /** A smooth kernel's trace falls ever faster, so only a forecast this far beyond the limit ends the work early. */
    private static final double HOPELESS = 8;

    /** Why the rank stopped growing. */
    public enum End {
        MET,
        /** What is left is rounding error. */
        EXHAUSTED,
        /** The limit of the rank was reached, or would be. */
        LIMITED
    }

    /**
     * The pivots, and how good they are.
     *
     * @param trace that of what is left, beside the noise
     * @param dimension an upper bound on the effective dimension, from the diagonal of ΦᵀΣ⁻¹Φ
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Choice(int[] pivots, double trace, double dimension, End end) {
        /** At most the approximation error of the posterior. */
        public double error() {
            return trace / (1 + dimension);
        }
    }

    private final Covariance covariance;
    private final double[][] x;
    private final double[] errors;
    private final Backend backend;
    private final double[] leftOver;

    /** Candidates are drawn along this order, so that the order of the rows does not matter. */
    private final int[] sorted;

    public Pivoting(Covariance covariance, double[][] x, double[] errors, Backend backend) {
        this.covariance = covariance;
        this.x = x;
        this.errors = errors;
        this.backend = backend;
        this.leftOver = new double[errors.length];
        this.sorted = Order.of(x);
    }

    /** Adds pivots to {@code start}, up to {@code most} in all, until {@link Choice#error} is at most the target. */
    Choice grow(int[] start, double target, int most) {
        int[] pivots = start;
        if (pivots.length == 0) {
            Arrays.setAll(leftOver, i -> covariance.variance(x, i));
            pivots = pick(null, Math.min(most, FEWEST_PER_ROUND));
            pivots = pivots.length > 0 ? pivots : new int[] {sorted[0]};
        }
        Choice before = null;
        while (true) {
            try (PivotFeatures features = new PivotFeatures(covariance, x, pivots, backend)) {
                double[] shares = measure(features);
                Choice now = shortest(pivots, shares, Math.max(1, start.length), target);
                if (now.end() == End.MET || (most < errors.length && isLimited(before, now, target, most))) {
                    return now;
                }
                int[] more =
                        pick(features, Math.min(most - pivots.length, Math.max(FEWEST_PER_ROUND, pivots.length / 2)));
                if (more.length == 0) {
                    return new Choice(pivots, now.trace(), now.dimension(), End.EXHAUSTED);
                }
                pivots = IntStream.concat(IntStream.of(pivots), IntStream.of(more))
                        .toArray();
                before = now;
            }
        }
    }

    /** Sets {@link #leftOver}. Returns what each pivot takes off the trace, and last the trace that is left. */
    private double[] measure(PivotFeatures features) {
        int rank = features.rank();
        Tiles tiles = new Tiles(rank, features.preferredColumns(), backend.threads());
        return tiles.sum(0, errors.length, rank + 1, (first, count, tile, sums) -> {
            features.raw(x, first, count, tile);
            features.map(tile, count);
            double[] work = new double[count];
            features.leftOver(x, first, count, tile, work);
            for (int i = 0; i < count; i++) {
                leftOver[first + i] = work[i];
                sums[rank] += work[i] / errors[first + i];
                work[i] = 1 / errors[first + i];
            }
            for (int j = 0; j < rank; j++) {
                double share = 0;
                for (int i = 0, k = j * count; i < count; i++, k++) {
                    share += tile[k] * tile[k] * work[i];
                }
                sums[j] += share;
            }
        });
    }

    /** Drops the last pivots as far as the target allows. */
    private static Choice shortest(int[] pivots, double[] shares, int fewest, double target) {
        int rank = pivots.length;
        double trace = shares[rank];
        double dimension =
                Arrays.stream(shares, 0, rank).map(share -> share / (1 + share)).sum();
        if (!(trace <= target * (1 + dimension))) {
            return new Choice(pivots, trace, dimension, End.LIMITED);
        }
        for (; rank > fewest; rank--) {
            double share = shares[rank - 1];
            if (trace + share > target * (1 + dimension - share / (1 + share))) {
                break;
            }
            trace += share;
            dimension -= share / (1 + share);
        }
        return new Choice(Arrays.copyOf(pivots, rank), trace, dimension, End.MET);
    }

    private static boolean isLimited(@Nullable Choice before, Choice now, double target, int most) {
        int rank = now.pivots().length;
        if (before == null || rank < STEADY_RANK || rank >= most) {
            return rank >= most;
        }
        double power = Math.log(before.error() / now.error()) / Math.log((double) rank / before.pivots().length);
        return now.error() * Math.pow(rank / (HOPELESS * most), power) > target;
    }

    /** Up to {@code wanted} further pivots, from the candidates' matrix less what the features explain of it. */
    private int[] pick(@Nullable PivotFeatures features, int wanted) {
        int[] candidates = draw(CANDIDATES_PER_PIVOT * wanted);
        int count = candidates.length;
        if (count == 0) {
            return candidates;
        }
        double[][] points = Coordinates.select(x, candidates);
        double[] explained = explained(features, points);
        double[] left = new double[count];
        Arrays.setAll(left, i -> covariance.variance(points, i) - explained[i * count + i]);
        double[][] columns = new double[Math.min(wanted, count)][];
        int[] picked = new int[columns.length];
        for (int step = 0; step < columns.length; step++) {
            int best = best(candidates, left);
            if (best < 0) {
                return Arrays.copyOf(picked, step);
            }
            double[] column = new double[count];
            covariance.fill(points, points, new Block(0, count, best, 1), column, 0);
            for (int i = 0; i < count; i++) {
                column[i] -= explained[Math.max(i, best) * count + Math.min(i, best)];
            }
            for (int earlier = 0; earlier < step; earlier++) {
                subtract(column, columns[earlier][best], columns[earlier]);
            }
            GramSchmidt.divide(
                    column, Math.sqrt(left[best] + PivotFeatures.STABILISER * covariance.variance(points, best)));
            for (int i = 0; i < count; i++) {
                left[i] -= column[i] * column[i];
            }
            left[best] = 0;
            columns[step] = column;
            picked[step] = candidates[best];
        }
        return picked;
    }

    private int best(int[] candidates, double[] left) {
        int best = -1;
        double greatest = 0;
        for (int i = 0; i < left.length; i++) {
            double share = share(candidates[i], left[i]);
            if (share > greatest) {
                best = i;
                greatest = share;
            }
        }
        return best;
    }

    /** What is left at a point beside its noise, or 0 if that is only rounding error. */
    private double share(int point, double left) {
        return left > LEAST_PIVOT * covariance.variance(x, point) ? left / errors[point] : 0;
    }

    /** One point from each of {@code count} equal parts of the trace; fewer where a point fills several parts. */
    private int[] draw(int count) {
        double part =
                IntStream.of(sorted).mapToDouble(i -> share(i, leftOver[i])).sum() / count;
        IntStream.Builder drawn = IntStream.builder();
        double sum = 0;
        int next = 0;
        for (int point : sorted) {
            sum += share(point, leftOver[point]);
            int first = next;
            // The place within a part varies, or a grid of points would be met in step.
            while (next < count && sum > part * (next + (next + 1) * GOLDEN_RATIO % 1)) {
                next++;
            }
            if (next > first) {
                drawn.add(point);
            }
        }
        return drawn.build().toArray();
    }

    /** The lower triangle of ΦΦᵀ at these points. */
    private double[] explained(@Nullable PivotFeatures features, double[][] points) {
        int count = points[0].length;
        double[] explained = new double[count * count];
        if (features != null) {
            int rank = features.rank();
            double[] rows = new double[count * rank];
            Tiles tiles = new Tiles(rank, features.preferredColumns(), backend.threads());
            tiles.forEach(0, count, (first, width, tile, unused) -> {
                features.raw(points, first, width, tile);
                features.map(tile, width);
                for (int i = 0; i < width; i++) {
                    Rows.copy(tile, i, width, rows, (first + i) * rank, 1, rank, 1);
                }
            });
            RankUpdate.of(backend).addGram(rows, count, rank, explained, backend.threads());
        }
        return explained;
    }

    private static void subtract(double[] target, double multiple, double[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] -= multiple * source[i];
        }
    }
}
