package org.stokrig.internal.solver.vecchia;

import java.util.Arrays;

/**
 * The order in which each point is the farthest from all before it, so that every start of it covers the region evenly.
 * Each node of the tree keeps its farthest point, so a step visits only the nodes that the new point can bring nearer.
 */
final class MaximinOrder {
    /** The position in the order of the point at each place. */
    final int[] ranks;

    /** The least rank under each node. */
    final int[] earliest;

    private final PointTree tree;

    /** The squared distance from each place to the ordered points, or −1 once it is one of them. */
    private final double[] distances;

    private final double[] greatest;
    private final int[] farthest;

    MaximinOrder(PointTree tree) {
        this.tree = tree;
        ranks = new int[tree.size];
        distances = new double[tree.size];
        earliest = new int[2 * tree.firstLeaf];
        greatest = new double[earliest.length];
        farthest = new int[earliest.length];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        Arrays.fill(greatest, Double.POSITIVE_INFINITY);
        Arrays.fill(earliest, Integer.MAX_VALUE);
        int next = central();
        for (int rank = 0; rank < tree.size; rank++) {
            ranks[next] = rank;
            distances[next] = -1;
            add(next, 1, 0, tree.size);
            next = farthest[1];
        }
    }

    private int central() {
        double[] centre = new double[tree.dimension];
        for (int k = 0; k < tree.points.length; k++) {
            centre[k % centre.length] += tree.points[k] / tree.size;
        }
        Nearest nearest = new Nearest(tree, 1);
        nearest.find(centre);
        return nearest.places[0];
    }

    private void add(int chosen, int node, int from, int to) {
        int at = chosen * tree.dimension;
        if (chosen >= from && chosen < to) {
            earliest[node] = Math.min(earliest[node], ranks[chosen]);
        } else if (tree.toBox(node, tree.points, at) >= greatest[node]) {
            return;
        }
        if (node >= tree.firstLeaf) {
            updateLeaf(at, node, from, to);
            return;
        }
        int middle = (from + to) >>> 1;
        add(chosen, 2 * node, from, middle);
        add(chosen, 2 * node + 1, middle, to);
        int child = greatest[2 * node] >= greatest[2 * node + 1] ? 2 * node : 2 * node + 1;
        greatest[node] = greatest[child];
        farthest[node] = farthest[child];
    }

    private void updateLeaf(int at, int node, int from, int to) {
        double most = -1;
        for (int place = from; place < to; place++) {
            double distance = tree.toPoint(place, tree.points, at);
            if (distance < distances[place]) {
                distances[place] = distance;
            }
            if (distances[place] > most) {
                most = distances[place];
                farthest[node] = place;
            }
        }
        greatest[node] = most;
    }
}
