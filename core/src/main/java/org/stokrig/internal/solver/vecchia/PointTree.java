package org.stokrig.internal.solver.vecchia;

import org.stokrig.internal.numeric.Order;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.kernel.Kernel;

/**
 * A k-d tree of a sample's points. A point's <b>place</b> is its position along the tree's leaves, so near places are
 * near in space and in memory. The tree does not depend on the order that the points came in, and its plain arithmetic
 * breaks ties alike on every backend.
 *
 * <p>Node 1 is the root, and node n has the children 2n and 2n + 1, which halve its places.
 */
final class PointTree {
    private static final int LEAF_POINTS = 24;

    final Metric metric;
    final int dimension;
    final int size;

    /** Nodes from this one on are leaves. */
    final int firstLeaf;

    /** The index in the sample of the point at each place. */
    final int[] indices;

    /** The scaled points, one after another. */
    final double[] points;

    /** For each node and covariate, the least and the greatest value. */
    private final double[] boxes;

    PointTree(Kernel kernel, double[][] x, int threads) {
        metric = new Metric(kernel, x);
        dimension = x.length;
        size = x[0].length;
        firstLeaf = Integer.highestOneBit(Math.max(1, 2 * ((size - 1) / LEAF_POINTS)));
        indices = Order.of(x);
        points = new double[Math.multiplyExact(size, dimension)];
        for (int place = 0; place < size; place++) {
            metric.scale(x, indices[place], points, place * dimension);
        }
        boxes = new double[4 * firstLeaf * dimension];
        build(1, 0, size, threads);
    }

    private void build(int node, int from, int to, int threads) {
        int widest = enclose(node, from, to);
        if (node < firstLeaf) {
            int middle = (from + to) >>> 1;
            partition(widest, from, to - 1, middle);
            Parallel.forEach(
                    threads,
                    2,
                    side -> build(
                            2 * node + side, side == 0 ? from : middle, side == 0 ? middle : to, (threads + side) / 2));
        }
    }

    /** Sets a node's box, and returns the covariate along which that is widest. */
    private int enclose(int node, int from, int to) {
        int widest = 0;
        double width = 0;
        for (int j = 0; j < dimension; j++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int k = from * dimension + j; k < to * dimension; k += dimension) {
                least = points[k] < least ? points[k] : least;
                most = points[k] > most ? points[k] : most;
            }
            boxes[2 * (node * dimension + j)] = least;
            boxes[2 * (node * dimension + j) + 1] = most;
            if (most - least > width) {
                widest = j;
                width = most - least;
            }
        }
        return widest;
    }

    /** Hoare's selection: no value before {@code middle} exceeds one from there on. */
    private void partition(int covariate, int first, int last, int middle) {
        int low = first;
        int high = last;
        while (low < high) {
            double pivot = points[middle * dimension + covariate];
            int i = low;
            int k = high;
            while (i <= k) {
                while (points[i * dimension + covariate] < pivot) {
                    i++;
                }
                while (points[k * dimension + covariate] > pivot) {
                    k--;
                }
                if (i <= k) {
                    swap(i++, k--);
                }
            }
            low = k < middle ? i : low;
            high = middle < i ? k : high;
        }
    }

    private void swap(int one, int other) {
        int index = indices[one];
        indices[one] = indices[other];
        indices[other] = index;
        for (int j = 0; j < dimension; j++) {
            double value = points[one * dimension + j];
            points[one * dimension + j] = points[other * dimension + j];
            points[other * dimension + j] = value;
        }
    }

    /** The squared distance to the point at a place, from the scaled point that starts at {@code at}. */
    double toPoint(int place, double[] from, int at) {
        double sum = 0;
        for (int j = 0; j < dimension; j++) {
            double gap = points[place * dimension + j] - from[at + j];
            sum += gap * gap;
        }
        return sum;
    }

    /** The same to a node's box. */
    double toBox(int node, double[] from, int at) {
        double sum = 0;
        for (int j = 0, k = 2 * node * dimension; j < dimension; j++, k += 2) {
            double below = boxes[k] - from[at + j];
            double above = from[at + j] - boxes[k + 1];
            // Twice the positive parts, with no branch to mispredict.
            double gap = below + Math.abs(below) + (above + Math.abs(above));
            sum += gap * gap;
        }
        return sum / 4;
    }
}
