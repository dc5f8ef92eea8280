package org.stokrig.internal.numeric;

import java.util.Arrays;
import org.stokrig.internal.failure.BadInputException;

/** Points held as one array per covariate, {@code x[covariate][point]}, which is the order that vector loops read. */
public final class Coordinates {
    /** Larger values overflow once they are squared and summed. */
    private static final double LARGEST = 1e100;

    private Coordinates() {}

    /** The coordinates of points that are given one array per point. Checks their length and their values. */
    public static double[][] of(int dimension, double[]... points) {
        double[][] x = new double[dimension][points.length];
        for (int i = 0; i < points.length; i++) {
            requirePoint(dimension, points[i]);
            for (int j = 0; j < dimension; j++) {
                x[j][i] = points[i][j];
            }
        }
        return x;
    }

    /** Checks one point's length and values. */
    public static void requirePoint(int dimension, double[] point) {
        if (point.length != dimension) {
            throw new BadInputException("a point needs " + dimension + " covariates, not " + point.length);
        }
        for (double value : point) {
            requireOrdinary("a covariate", value);
        }
    }

    /** Checks that a number from the user is one that the arithmetic can take. */
    public static void requireOrdinary(String what, double value) {
        if (!(Math.abs(value) <= LARGEST)) {
            throw new BadInputException(what + " must be a finite number below 1e100 in size, not " + value);
        }
    }

    /** One of the points. */
    public static double[] point(double[][] x, int index) {
        double[] point = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            point[j] = x[j][index];
        }
        return point;
    }

    /** The points with these indices. */
    public static double[][] select(double[][] x, int[] indices) {
        return Arrays.stream(x).map(values -> select(values, indices)).toArray(double[][]::new);
    }

    /** The values with these indices. */
    public static double[] select(double[] values, int[] indices) {
        double[] selected = new double[indices.length];
        for (int i = 0; i < selected.length; i++) {
            selected[i] = values[indices[i]];
        }
        return selected;
    }

    /** The distance from the least value to the greatest. */
    public static double range(double[] values) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            greatest = Math.max(greatest, value);
        }
        return greatest - least(values);
    }

    public static double least(double[] values) {
        double least = Double.POSITIVE_INFINITY;
        for (double value : values) {
            least = Math.min(least, value);
        }
        return least;
    }
}
