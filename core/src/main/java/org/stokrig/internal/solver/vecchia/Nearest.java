package org.stokrig.internal.solver.vecchia;

import org.jspecify.annotations.Nullable;

/** Searches a tree for the nearest points. It keeps them in a heap with the farthest on top. For one thread. */
final class Nearest {
    /** What the last search found, in no order. */
    final int[] places;

    private final PointTree tree;
    private final double[] distances;
    private final double[] target;
    private @Nullable MaximinOrder order;
    private int before;
    private int found;

    /** What a point must be nearer than to be taken. */
    private double reach;

    Nearest(PointTree tree, int count) {
        this.tree = tree;
        this.places = new int[count];
        this.distances = new double[count];
        this.target = new double[tree.dimension];
    }

    /** Finds the nearest to a scaled point. */
    void find(double[] point) {
        System.arraycopy(point, 0, target, 0, target.length);
        search(null, 0);
    }

    /** Finds the nearest to a place among those before it in an order, and returns their number. */
    int findBefore(int place, MaximinOrder in) {
        System.arraycopy(tree.points, place * target.length, target, 0, target.length);
        search(in, in.ranks[place]);
        return found;
    }

    /** The indices in the sample of the nearest to one of the points {@code x}, the nearest first. */
    int[] indicesNear(double[][] x, int point) {
        tree.metric.scale(x, point, target, 0);
        search(null, 0);
        int[] indices = new int[found];
        while (found > 0) {
            indices[--found] = tree.indices[places[0]];
            replaceTop(places[found], distances[found]);
        }
        return indices;
    }

    private void search(@Nullable MaximinOrder in, int rank) {
        order = in;
        before = rank;
        found = 0;
        reach = Double.NaN;
        visit(1, 0, tree.size);
    }

    /** Until the heap is full the reach is not a number, so that even a distance that overflows is not beyond it. */
    private boolean isInReach(double distance) {
        return !(distance >= reach);
    }

    private void visit(int node, int from, int to) {
        MaximinOrder in = order;
        if (in != null && in.earliest[node] >= before) {
            return;
        }
        if (node >= tree.firstLeaf) {
            scan(from, to, in);
            return;
        }
        int middle = (from + to) >>> 1;
        double left = tree.toBox(2 * node, target, 0);
        double right = tree.toBox(2 * node + 1, target, 0);
        for (int turn = 0, side = left <= right ? 0 : 1; turn < 2; turn++, side ^= 1) {
            if (isInReach(side == 0 ? left : right)) {
                visit(2 * node + side, side == 0 ? from : middle, side == 0 ? middle : to);
            }
        }
    }

    private void scan(int from, int to, @Nullable MaximinOrder in) {
        for (int place = from; place < to; place++) {
            if (in == null || in.ranks[place] < before) {
                double distance = tree.toPoint(place, target, 0);
                if (isInReach(distance)) {
                    take(place, distance);
                }
            }
        }
    }

    private void take(int place, double distance) {
        if (found == places.length) {
            replaceTop(place, distance);
        } else {
            int at = found++;
            for (; at > 0 && distances[(at - 1) / 2] < distance; at = (at - 1) / 2) {
                places[at] = places[(at - 1) / 2];
                distances[at] = distances[(at - 1) / 2];
            }
            places[at] = place;
            distances[at] = distance;
        }
        if (found == places.length) {
            reach = distances[0];
        }
    }

    private void replaceTop(int place, double distance) {
        int at = 0;
        for (int child = 1; child < found; child = 2 * at + 1) {
            child += child + 1 < found && distances[child + 1] > distances[child] ? 1 : 0;
            if (distances[child] <= distance) {
                break;
            }
            places[at] = places[child];
            distances[at] = distances[child];
            at = child;
        }
        places[at] = place;
        distances[at] = distance;
    }
}
