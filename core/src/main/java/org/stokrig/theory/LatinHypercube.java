package org.stokrig.theory;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * A Latin hypercube: each covariate takes the middle of each of m equally likely slices of its law once. Two points
 * swap a covariate whenever that lowers Σ distance⁻⁸ over all pairs, which drives the nearest ones apart. Distances are
 * between probabilities, so they depend on no units.
 */
final class LatinHypercube {
    private static final int SWAPS_PER_VALUE = 50;

    /** A swap costs m·d. A sample too large for many swaps is even enough without them. */
    private static final double MOST_WORK = 2e7;

    /** Keeps the penalty of two equal points finite. */
    private static final double LEAST_SQUARED_DISTANCE = 1e-12;

    private final double[][] points;

    /** For each value, the mean probability of the slices that give it: so equal whole numbers are at no distance. */
    private final double[][] ranks;

    private LatinHypercube(List<Marginal> marginals, int count, UniformRandomProvider random) {
        points = new double[count][marginals.size()];
        ranks = new double[count][marginals.size()];
        for (int j = 0; j < marginals.size(); j++) {
            Marginal law = marginals.get(j);
            double[] values = IntStream.range(0, count)
                    .mapToDouble(i -> law.quantile((i + 0.5) / count))
                    .toArray();
            int[] owners =
                    ArraySampler.shuffle(random, IntStream.range(0, count).toArray());
            for (int first = 0, end = 0; first < count; first = end) {
                while (end < count && values[end] == values[first]) {
                    end++;
                }
                for (int i = first; i < end; i++) {
                    points[owners[i]][j] = values[i];
                    ranks[owners[i]][j] = (first + end) / (2.0 * count);
                }
            }
        }
    }

    static double[][] of(List<Marginal> marginals, int count, UniformRandomProvider random) {
        LatinHypercube cube = new LatinHypercube(marginals, count, random);
        double values = (double) count * marginals.size();
        double swaps = marginals.size() == 1 ? 0 : Math.min(SWAPS_PER_VALUE * values, MOST_WORK / values);
        for (int k = 1; k <= swaps; k++) {
            cube.swapIfBetter(random.nextInt(count), random.nextInt(count), random.nextInt(marginals.size()));
        }
        return cube.points;
    }

    private void swapIfBetter(int a, int b, int covariate) {
        double before = crowding(a) + crowding(b);
        swap(ranks, a, b, covariate);
        swap(crowding(a) + crowding(b) <= before ? points : ranks, a, b, covariate);
    }

    private static void swap(double[][] rows, int a, int b, int column) {
        double value = rows[a][column];
        rows[a][column] = rows[b][column];
        rows[b][column] = value;
    }

    private double crowding(int point) {
        double sum = 0;
        for (int other = 0; other < ranks.length; other++) {
            double square = LEAST_SQUARED_DISTANCE;
            for (int j = 0; j < ranks[point].length; j++) {
                double gap = ranks[point][j] - ranks[other][j];
                square += gap * gap;
            }
            sum += other == point ? 0 : 1 / (square * square * square * square);
        }
        return sum;
    }
}
