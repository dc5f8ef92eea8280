package org.stokrig.internal.numeric;

import java.util.Arrays;

/** The steps of a QR factorisation of a few long columns, in place and with no allocation. */
public final class GramSchmidt {
    private GramSchmidt() {}

    /**
     * Removes from {@code column} its parts along the first {@code count} orthonormal columns of {@code basis}, and
     * writes their sizes to {@code parts}. Two passes leave it orthogonal to rounding error.
     *
     * @return the length that is left
     */
    public static double orthogonalise(double[] column, double[][] basis, int count, double[] parts) {
        Arrays.fill(parts, 0, count, 0);
        for (int pass = 0; pass < 2; pass++) {
            for (int k = 0; k < count; k++) {
                double[] direction = basis[k];
                double part = dot(direction, column);
                parts[k] += part;
                for (int i = 0; i < column.length; i++) {
                    column[i] -= part * direction[i];
                }
            }
        }
        return norm(column);
    }

    public static double norm(double[] column) {
        return Math.sqrt(dot(column, column));
    }

    public static void divide(double[] column, double divisor) {
        for (int i = 0; i < column.length; i++) {
            column[i] /= divisor;
        }
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
