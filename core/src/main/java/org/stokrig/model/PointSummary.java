package org.stokrig.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.LogScale;
import org.stokrig.internal.numeric.Moments;
import org.stokrig.internal.numeric.Order;

/** The running mean and variance of the runs at one point. */
final class PointSummary {
    private static final int ROUNDING_ULPS = 4;

    /** As a share of a covariate's range. It joins 0 with 0.1 + 0.2 − 0.3, and a value with its first 15 digits. */
    private static final double ROUNDING_SHARE = 1e-13;

    private final double[] point;
    private final Moments sampled = new Moments();

    /** The single runs that came with a variance, if any did, and the sum of those variances. */
    private @Nullable Moments known;

    private double knownVariances;

    /** The variance as it was given, while the point holds one summary alone; it then survives to the last bit. */
    private double given = Double.NaN;

    PointSummary(double[] point) {
        this.point = point;
    }

    void add(double otherMean, double otherVariance, int otherCount) {
        if (otherCount > Integer.MAX_VALUE - count()) {
            throw new BadInputException("more than " + Integer.MAX_VALUE + " runs at " + Arrays.toString(point()));
        }
        given = count() == 0 ? otherVariance : Double.NaN;
        // Many tools write 0 as the variance of a single run, which says nothing of its noise.
        if (otherCount == 1 && otherVariance > 0) {
            addKnown(otherMean, otherVariance, 1);
        } else {
            sampled.add(otherMean, otherVariance, otherCount);
        }
    }

    private void addKnown(double mean, double sumOfVariances, int count) {
        if (known == null) {
            known = new Moments();
        }
        known.add(mean, 0, count);
        knownVariances += sumOfVariances;
    }

    double[] point() {
        return point;
    }

    double mean() {
        return known == null
                ? sampled.mean()
                : sampled.mean() + (known.mean() - sampled.mean()) * known.count() / count();
    }

    /** Each known variance counts as one degree of freedom, in place of its run's distance from the others. */
    double variance() {
        if (!Double.isNaN(given)) {
            return given;
        }
        if (known == null) {
            return sampled.variance();
        }
        int freedom = Math.max(0, sampled.count() - 1);
        return ((freedom > 0 ? freedom * sampled.variance() : 0) + knownVariances) / (freedom + known.count());
    }

    int count() {
        return sampled.count() + (known == null ? 0 : known.count());
    }

    /** Joins points that are the same but for rounding. Each group lies at its least point, whatever their order. */
    static PointList mergeNeighbours(PointList points, LogScale scale) {
        double[][] snapped = scale.toModel(points.coordinates());
        boolean moved = false;
        for (double[] covariate : snapped) {
            moved |= snap(covariate);
        }
        if (!moved) {
            return points;
        }

        PointList distinct = new PointList(snapped.length);
        int[] groupOf = new int[points.size()];
        Arrays.setAll(groupOf, i -> distinct.indexOf(Coordinates.point(snapped, i)));
        if (distinct.size() == points.size()) {
            return points;
        }
        Map<Integer, List<PointSummary>> groups = new LinkedHashMap<>();
        for (int i = 0; i < groupOf.length; i++) {
            groups.computeIfAbsent(groupOf[i], unused -> new ArrayList<>()).add(points.summary(i));
        }
        // Until nothing changes, so that building again from the result, as loading a model does, gives the same
        // points.
        return mergeNeighbours(
                PointList.of(groups.values().stream().map(PointSummary::join).toList()), scale);
    }

    private static PointSummary join(List<PointSummary> group) {
        if (group.size() == 1) {
            return group.get(0);
        }
        group.sort((a, b) -> Arrays.compare(a.point(), b.point()));
        PointSummary joined = new PointSummary(group.get(0).point);
        for (PointSummary part : group) {
            if (part.sampled.count() > 0) {
                joined.add(part.sampled.mean(), part.sampled.variance(), part.sampled.count());
            }
            if (part.known != null) {
                joined.addKnown(part.known.mean(), part.knownVariances, part.known.count());
            }
        }
        joined.given = Double.NaN;
        return joined;
    }

    /** Moves each value of one covariate down to the first of its cluster, and says whether any moved. */
    private static boolean snap(double[] values) {
        double[] firsts = Coordinates.select(values, Order.of(values));
        double least = ROUNDING_SHARE * (firsts[firsts.length - 1] - firsts[0]);
        int clusters = 1;
        boolean moved = false;
        for (int i = 1; i < firsts.length; i++) {
            if (firsts[i] - firsts[clusters - 1] > Math.max(least, ROUNDING_ULPS * Math.ulp(firsts[i]))) {
                firsts[clusters++] = firsts[i];
            } else {
                moved |= firsts[i] != firsts[clusters - 1];
            }
        }
        for (int i = 0; moved && i < values.length; i++) {
            int index = Arrays.binarySearch(firsts, 0, clusters, values[i]);
            if (index < 0) {
                values[i] = firsts[-index - 2];
            }
        }
        return moved;
    }
}
