package org.stokrig.decision;

import java.util.List;
import java.util.stream.IntStream;
import org.stokrig.internal.numeric.Coordinates;

/**
 * The IPFS as a function of all the designs' replications, for a search that changes few of them at a time. It keeps
 * each design's term of the APFS at each point, and computes only those that change. Not thread-safe.
 */
final class IpfsByReplications {
    private final List<MseByReplications> curves;
    private final double[][] means;
    private final Goal goal;
    private final int[] best;
    private final int[] replications;
    private final double[][] mses;
    private final double[][] terms;

    IpfsByReplications(List<MseByReplications> curves, double[][] means, Goal goal) {
        this.curves = curves;
        this.means = means;
        this.goal = goal;
        this.best = IntStream.range(0, means[0].length)
                .map(point -> goal.best(Coordinates.point(means, point)))
                .toArray();
        this.replications = new int[means.length];
        this.mses = new double[means.length][best.length];
        this.terms = new double[means.length][best.length];
    }

    double at(int[] wanted) {
        boolean[] changed = new boolean[wanted.length];
        for (int design = 0; design < wanted.length; design++) {
            if (wanted[design] != replications[design]) {
                changed[design] = true;
                replications[design] = wanted[design];
                mses[design] = curves.get(design).interpolated(wanted[design]);
            }
        }
        int[] all = IntStream.range(0, best.length).toArray();
        int[] whereBestChanged =
                IntStream.of(all).filter(point -> changed[best[point]]).toArray();
        double[] sums = new double[best.length];
        for (int design = 0; design < wanted.length; design++) {
            double[] own = terms[design];
            for (int point : changed[design] ? all : whereBestChanged) {
                int top = best[point];
                own[point] = design == top
                        ? 0
                        : goal.chanceOfBeating(
                                means[design][point], means[top][point], mses[design][point] + mses[top][point]);
            }
            for (int point = 0; point < sums.length; point++) {
                sums[point] += own[point];
            }
        }
        double total = 0;
        for (double sum : sums) {
            total += Math.min(1, sum);
        }
        return total / sums.length;
    }
}
