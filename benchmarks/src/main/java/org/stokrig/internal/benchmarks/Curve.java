package org.stokrig.internal.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.statistics.distribution.TDistribution;
import org.stokrig.internal.numeric.LineFit;
import org.stokrig.internal.results.BackendResults.Exponent;

/** One backend's time for one operation, as m grows. */
record Curve(Operation operation, String backend, List<Timing> points) {
    /** Below this size the O(m²) work and fixed costs hide the leading term. */
    private static final int ASYMPTOTIC_FROM = 1000;

    static List<Curve> of(List<Timing> timings, int threads) {
        Map<Cell, List<Timing>> curves = new LinkedHashMap<>();
        timings.stream()
                .filter(timing -> timing.cell().threads() == threads)
                .sorted(Comparator.comparing((Timing timing) -> timing.cell().operation())
                        .thenComparing(timing -> timing.cell().m()))
                .forEach(timing -> curves.computeIfAbsent(
                                new Cell(
                                        timing.cell().operation(), timing.cell().backend(), 0, threads),
                                unused -> new ArrayList<>())
                        .add(timing));
        return curves.entrySet().stream()
                .map(entry ->
                        new Curve(entry.getKey().operation(), entry.getKey().backend(), entry.getValue()))
                .toList();
    }

    /** The part that the exponent is fitted to: the larger sizes, if there are at least two of them. */
    Curve tail() {
        List<Timing> large = points.stream()
                .filter(timing -> timing.cell().m() >= ASYMPTOTIC_FROM)
                .toList();
        return large.size() >= 2 ? new Curve(operation, backend, large) : this;
    }

    /** The least-squares slope of log time on log m, with each fork as one point. It needs two sizes. */
    Exponent exponent() {
        LineFit line = LineFit.of(
                points.stream()
                        .flatMapToDouble(point -> point.forks().stream().mapToDouble(fork -> logSize(point)))
                        .toArray(),
                points.stream()
                        .flatMapToDouble(point -> Arrays.stream(point.logTimes()))
                        .toArray());
        Optional<Double> margin = line.count() < 3
                ? Optional.empty()
                : Optional.of(TDistribution.of(line.count() - 2).inverseSurvivalProbability(Ratio.TAIL)
                        * Math.sqrt(line.residualVariance() / line.squaresOfX()));
        return new Exponent(
                operation.label(),
                backend,
                line.slope(),
                margin.map(half -> line.slope() - half),
                margin.map(half -> line.slope() + half),
                points.get(0).cell().m(),
                last().cell().m());
    }

    Timing last() {
        return points.get(points.size() - 1);
    }

    /** The largest m that takes no more than {@code seconds}: between sizes a straight log-log line, beyond them m³. */
    int largestWithin(double seconds) {
        for (int i = 1; i < points.size(); i++) {
            Timing below = points.get(i - 1);
            Timing above = points.get(i);
            if (below.mean() <= seconds && seconds < above.mean()) {
                return between(below, above, Math.log(seconds / below.mean()) / Math.log(above.mean() / below.mean()));
            }
        }
        Timing nearest = seconds < points.get(0).mean() ? points.get(0) : last();
        return (int) (nearest.cell().m() * Math.pow(seconds / nearest.mean(), 1.0 / operation.power()));
    }

    /** The sizes at which this backend goes from clearly slower than the other to clearly faster. */
    List<Integer> overtakes(Curve other) {
        List<Integer> sizes = new ArrayList<>();
        Timing behind = null;
        double lag = 0;
        for (Timing own : points) {
            for (Timing theirs : other.points.stream()
                    .filter(timing -> timing.cell().m() == own.cell().m())
                    .toList()) {
                if (theirs.beats(own)) {
                    behind = own;
                    lag = Math.log(own.mean() / theirs.mean());
                } else if (behind != null && own.beats(theirs)) {
                    sizes.add(between(behind, own, lag / (lag + Math.log(theirs.mean() / own.mean()))));
                    behind = null;
                }
            }
        }
        return sizes;
    }

    private static int between(Timing below, Timing above, double share) {
        return (int) Math.round(Math.exp(logSize(below) + share * (logSize(above) - logSize(below))));
    }

    private static double logSize(Timing timing) {
        return Math.log(timing.cell().m());
    }
}
