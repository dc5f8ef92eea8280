package org.stokrig.internal.noise;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.Order;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.storage.Json;
import org.stokrig.linalg.Block;
import org.stokrig.model.Observations;

/**
 * The sample variance of the nearest observed point, with each covariate measured by its range. The pooled variance
 * stands in at points with a single run.
 */
public final class NearestVariance implements NoiseFunction {
    static final String TYPE = "nearest";

    private static final int RUN = 256;

    private final Observations runs;
    private final double pooled;

    /** The points, sorted by their first covariate. */
    private final double[][] points;

    private final int[] order;
    private final double[] gapWeights;

    public NearestVariance(Observations runs, double pooled) {
        this.runs = runs;
        this.pooled = pooled;
        double[][] unsorted = Sample.coordinates(runs);
        this.order = Order.of(unsorted[0]);
        this.points = Coordinates.select(unsorted, order);
        this.gapWeights = Arrays.stream(points)
                .mapToDouble(Coordinates::range)
                .map(range -> range > 0 ? 1 / (range * range) : 0)
                .toArray();
    }

    @Override
    public NoiseFunction withRuns(Observations more) {
        return new NearestVariance(more, pooled);
    }

    @Override
    public ObjectNode toJson() {
        return Json.object().put("type", TYPE).put("pooled", pooled);
    }

    static NoiseFunction fromJson(JsonNode json, Observations runs) {
        return new NearestVariance(runs, NoiseFunctions.variance(json, "pooled"));
    }

    @Override
    public double[] at(double[][] x, BlockMath math) {
        double[] variances = new double[x[0].length];
        double[] distances = new double[RUN];
        Arrays.setAll(variances, i -> nearest(x, i, distances, math));
        return variances;
    }

    /** Works outwards along the first covariate, a run of points at a time, until that alone is too far. */
    private double nearest(double[][] x, int point, double[] distances, BlockMath math) {
        int start = Math.min(order.length - 1, Order.countUpTo(points[0], x[0][point])) / RUN * RUN;
        double least = Double.POSITIVE_INFINITY;
        double variance = 0;
        for (int step : new int[] {RUN, -RUN}) {
            for (int first = step > 0 ? start : start - RUN; first >= 0 && first < order.length; first += step) {
                double gap = points[0][step > 0 ? first : first + RUN - 1] - x[0][point];
                if (gapWeights[0] * gap * gap > least) {
                    break;
                }
                Block run = new Block(first, Math.min(RUN, order.length - first), point, 1);
                math.squaredDistances(points, x, run, gapWeights, distances, 0);
                for (int k = 0; k < run.rows(); k++) {
                    // Halfway between two points the larger variance wins, whatever the order of the rows.
                    if (distances[k] < least || (distances[k] == least && own(runs, order[first + k]) > variance)) {
                        least = distances[k];
                        variance = own(runs, order[first + k]);
                    }
                }
            }
        }
        return variance;
    }

    @Override
    public double[] atObserved(Observations observed, int first, BlockMath math) {
        return IntStream.range(first, observed.size())
                .mapToDouble(i -> own(observed, i))
                .toArray();
    }

    private double own(Observations observed, int point) {
        return Double.isNaN(observed.variance(point)) ? pooled : observed.variance(point);
    }
}
