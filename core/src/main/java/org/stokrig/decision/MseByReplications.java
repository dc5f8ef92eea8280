package org.stokrig.decision;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.stokrig.internal.fitting.Refits;
import org.stokrig.internal.numeric.Moments;
import org.stokrig.model.KrigingModel;

/**
 * One design's MSE at the test points, as a function of its replications n. Each exact value costs a factorisation, so
 * a search interpolates on log scales between the whole numbers next to the powers of √2. Not thread-safe.
 */
final class MseByReplications {
    private static final int[] KNOTS = IntStream.rangeClosed(0, 62)
            .map(power -> (int) Math.rint(Math.pow(2, power / 2.0)))
            .distinct()
            .toArray();

    private static final int MOST_RECENT = 8;

    private final IntFunction<double[]> refitted;
    private final Map<Integer, double[]> exact = new HashMap<>();
    private final Map<Integer, double[]> imses = new HashMap<>();

    /** A search asks most often for the value that it has reached, between trials of others. */
    private final Map<Integer, double[]> recent = new HashMap<>();

    MseByReplications(KrigingModel model, double[][] points) {
        this.refitted = Refits.mseByReplications(model, points);
    }

    double[] exact(int replications) {
        return exact.computeIfAbsent(replications, refitted::apply);
    }

    double[] interpolated(int replications) {
        if (recent.size() > MOST_RECENT) {
            recent.clear();
        }
        return recent.computeIfAbsent(replications, n -> interpolate(n, this::exact));
    }

    double imse(int replications) {
        return interpolate(
                replications, knot -> imses.computeIfAbsent(knot, n -> new double[] {Moments.mean(exact(n))}))[0];
    }

    private static double[] interpolate(int replications, IntFunction<double[]> atKnot) {
        int index = Arrays.binarySearch(KNOTS, replications);
        if (index >= 0) {
            return atKnot.apply(replications);
        }
        int below = KNOTS[-index - 2];
        int above = KNOTS[-index - 1];
        double weight = Math.log((double) replications / below) / Math.log((double) above / below);
        double[] low = atKnot.apply(below);
        double[] high = atKnot.apply(above);
        double[] between = new double[low.length];
        Arrays.setAll(between, i -> low[i] > 0 ? low[i] * Math.pow(high[i] / low[i], weight) : 0);
        return between;
    }
}
