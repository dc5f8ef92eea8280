package org.stokrig.internal.solver.vecchia;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.Order;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/** The tree's order and neighbours, against looking at every pair. */
class NeighboursTest {
    private static final int NEIGHBOURS = 7;

    /** With {@code levels} above 0 the points lie on a grid, where distances tie and points coincide. */
    private static double[][] points(int size, int dimension, int levels) {
        Random random = new Random(size);
        double[][] x = new double[dimension][size];
        for (double[] covariate : x) {
            Arrays.setAll(covariate, i -> levels > 0 ? random.nextInt(levels) : random.nextDouble());
        }
        return x;
    }

    private static PointTree tree(double[][] x, int threads) {
        double[] phi = IntStream.range(0, x.length).mapToDouble(j -> 1 + 3 * j).toArray();
        return new PointTree(Kernel.stationary(KernelFamily.MATERN_52, Form.RADIAL, 1, phi), x, threads);
    }

    private static double distance(PointTree tree, int one, int other) {
        return tree.toPoint(one, tree.points, other * tree.dimension);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 0",
        "2, 3, 0",
        "24, 2, 0",
        "25, 2, 0",
        "49, 1, 0",
        "600, 2, 0",
        "600, 6, 0",
        "300, 2, 9",
        "100, 2, 1"
    })
    void eachPointIsTheFarthestFromThoseBeforeItAndGetsTheNearestOfThem(int size, int dimension, int levels) {
        PointTree tree = tree(points(size, dimension, levels), 3);
        int[] ranks = new MaximinOrder(tree).ranks;
        int[] sets = new Conditioning(tree, NEIGHBOURS, 2).sets;
        assertThat(IntStream.of(ranks).sorted().toArray())
                .isEqualTo(IntStream.range(0, size).toArray());
        int[] order = Order.of(IntStream.of(ranks).asDoubleStream().toArray());
        double[] toEarlier = new double[size];
        Arrays.fill(toEarlier, Double.POSITIVE_INFINITY);
        for (int place : order) {
            assertThat(toEarlier[place])
                    .isEqualTo(Arrays.stream(toEarlier).max().orElseThrow());
            Arrays.setAll(toEarlier, other -> Math.min(toEarlier[other], distance(tree, other, place)));
            int[] found = Arrays.stream(sets, place * (NEIGHBOURS + 1), place * (NEIGHBOURS + 1) + NEIGHBOURS)
                    .filter(other -> other != Conditioning.NONE)
                    .toArray();
            assertThat(IntStream.of(found)
                            .distinct()
                            .filter(other -> ranks[other] < ranks[place])
                            .count())
                    .isEqualTo(found.length);
            assertThat(IntStream.of(found)
                            .mapToDouble(other -> distance(tree, other, place))
                            .sorted()
                            .toArray())
                    .isEqualTo(Arrays.stream(order, 0, ranks[place])
                            .mapToDouble(other -> distance(tree, other, place))
                            .sorted()
                            .limit(NEIGHBOURS)
                            .toArray());
        }
    }

    @Test
    void aNewPointGetsItsNeighboursInTheScaledSpaceWithTheNearestFirst() {
        double[][] x = points(500, 3, 0);
        double[][] targets = {{0.3, -2}, {0.6, 0.5}, {0.1, 9}};
        for (int target = 0; target < 2; target++) {
            double[] distances = new double[500];
            for (int k = 0; k < 3 * 500; k++) {
                distances[k / 3] += Math.pow((1 + 3 * (k % 3)) * (x[k % 3][k / 3] - targets[k % 3][target]), 2);
            }
            assertThat(new Nearest(tree(x, 1), 40).indicesNear(targets, target))
                    .isEqualTo(Arrays.copyOf(Order.of(distances), 40));
        }
    }

    @Test
    void tiesAreBrokenAlikeWhateverTheOrderOfTheRowsAndTheThreads() {
        double[][] x = points(400, 2, 30);
        PointTree tree = tree(x, 1);
        PointTree other = tree(
                Coordinates.select(x, IntStream.range(0, 400).map(i -> 399 - i).toArray()), 4);
        assertThat(other.points).isEqualTo(tree.points);
        assertThat(new Conditioning(other, NEIGHBOURS, 4).sets).isEqualTo(new Conditioning(tree, NEIGHBOURS, 1).sets);
    }
}
