package org.stokrig.internal.numeric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * Finds out whether some points leave a part of their box empty, because their coordinates are tied to each other:
 * shares that add up to 1, say, or one value that never exceeds another. It looks along the points' principal axes,
 * beyond the last point on each.
 *
 * @param share of the probes inside the box, those that lie beyond all the points along some one axis
 * @param flat whether the points have next to no width along that axis, and so lie in a plane
 */
public record EmptyRegion(double share, boolean flat) {
    private static final double LEAST_SHARE = 0.25;
    private static final double FALSE_ALARM = 1e-3;

    /** In widths of the box. It allows for shares that were rounded to two digits. */
    private static final double FLAT_WIDTH = 0.05;

    /**
     * The region, if it is large, and independent draws would hardly have missed it.
     *
     * @param points distinct, one array each
     * @param probes a sample of the law that the points should cover
     */
    public static Optional<EmptyRegion> find(double[][] points, double[][] probes) {
        List<DoubleSummaryStatistics> box = IntStream.range(0, points[0].length)
                .mapToObj(j -> Arrays.stream(points).mapToDouble(x -> x[j]).summaryStatistics())
                .toList();
        int[] varying = IntStream.range(0, box.size())
                .filter(j -> box.get(j).getMax() > box.get(j).getMin())
                .toArray();
        double[][] inside = Arrays.stream(probes)
                .filter(x -> Arrays.stream(varying)
                        .allMatch(j -> x[j] >= box.get(j).getMin()
                                && x[j] <= box.get(j).getMax()))
                .toArray(double[][]::new);
        if (varying.length < 2 || points.length <= varying.length || inside.length == 0) {
            return Optional.empty();
        }
        double[][] scaled = centred(points, box, varying);
        double[][] scaledProbes = centred(inside, box, varying);
        SingularValueDecomposition_F64<DMatrixRMaj> svd =
                DecompositionFactory_DDRM.svd(points.length, varying.length, false, true, true);
        if (!svd.decompose(new DMatrixRMaj(scaled))) {
            return Optional.empty();
        }
        // The axes were chosen by the points, which takes up one point for each covariate, and two more mark the ends.
        int witnesses = Math.max(0, points.length - varying.length - 2);
        return Arrays.stream(svd.getV(null, true).get2DData())
                .map(axis -> along(axis, scaled, scaledProbes))
                .max(Comparator.comparingDouble(EmptyRegion::share))
                .filter(region -> region.share >= LEAST_SHARE
                        && varying.length * points.length * Math.pow(1 - region.share, witnesses) < FALSE_ALARM);
    }

    private static double[][] centred(double[][] points, List<DoubleSummaryStatistics> box, int[] varying) {
        return Arrays.stream(points)
                .map(x -> Arrays.stream(varying)
                        .mapToDouble(j -> (x[j] - box.get(j).getAverage())
                                / (box.get(j).getMax() - box.get(j).getMin()))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static EmptyRegion along(double[] axis, double[][] points, double[][] probes) {
        DoubleSummaryStatistics reach =
                Arrays.stream(points).mapToDouble(x -> GramSchmidt.dot(axis, x)).summaryStatistics();
        // Probes on a grid may lie exactly as far out as the last point.
        double rounding = 1e-9;
        long beyond = Arrays.stream(probes)
                .mapToDouble(x -> GramSchmidt.dot(axis, x))
                .filter(place -> place < reach.getMin() - rounding || place > reach.getMax() + rounding)
                .count();
        return new EmptyRegion((double) beyond / probes.length, reach.getMax() - reach.getMin() < FLAT_WIDTH);
    }
}
