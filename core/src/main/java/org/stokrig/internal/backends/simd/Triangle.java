package org.stokrig.internal.backends.simd;

import static org.stokrig.internal.backends.simd.Layout.EXACT;
import static org.stokrig.internal.backends.simd.Layout.LANES;
import static org.stokrig.internal.backends.simd.Layout.SPECIES;
import static org.stokrig.internal.backends.simd.Layout.STEP;
import static org.stokrig.internal.backends.simd.Layout.WIDTH;

import jdk.incubator.vector.DoubleVector;

/** The 8 × 8 triangles on the diagonal, which are all that the micro-kernels leave to do. */
final class Triangle {
    private Triangle() {}

    /** Factors the triangle at {@code at} in place. A bad pivot becomes NaN or zero, for the contract to find. */
    static void factor(double[] t, int at, double[] reciprocals, int first) {
        for (int j = 0; j < STEP; j++) {
            int column = at + j * WIDTH;
            double pivot = Math.sqrt(t[column + j]);
            double reciprocal = 1 / pivot;
            t[column + j] = pivot;
            reciprocals[first + j] = reciprocal;
            for (int i = j + 1; i < STEP; i++) {
                t[column + i] *= reciprocal;
            }
            for (int k = j + 1; k < STEP; k++) {
                double multiple = -t[column + k];
                for (int i = k; i < STEP; i++) {
                    t[at + k * WIDTH + i] = Math.fma(t[column + i], multiple, t[at + k * WIDTH + i]);
                }
            }
        }
    }

    /** Replaces eight columns of C, from row {@code firstRow} of the strip down, by C·T⁻ᵀ. */
    static void solve(double[] c, int cAt, int firstRow, double[] t, int at, double[] reciprocals, int first) {
        for (int r = cAt + firstRow; r < cAt + WIDTH; r += LANES) {
            DoubleVector x0 = DoubleVector.fromArray(SPECIES, c, r);
            x0 = x0.mul(DoubleVector.broadcast(SPECIES, reciprocals[first]));
            EXACT.cast(x0).intoArray(c, r);
            DoubleVector x1 = DoubleVector.fromArray(SPECIES, c, r + WIDTH);
            x1 = x0.fma(DoubleVector.broadcast(SPECIES, -t[at + 1]), x1);
            x1 = x1.mul(DoubleVector.broadcast(SPECIES, reciprocals[first + 1]));
            EXACT.cast(x1).intoArray(c, r + WIDTH);
            DoubleVector x2 = DoubleVector.fromArray(SPECIES, c, r + 2 * WIDTH);
            x2 = x0.fma(DoubleVector.broadcast(SPECIES, -t[at + 2]), x2);
            x2 = x1.fma(DoubleVector.broadcast(SPECIES, -t[at + WIDTH + 2]), x2);
            x2 = x2.mul(DoubleVector.broadcast(SPECIES, reciprocals[first + 2]));
            EXACT.cast(x2).intoArray(c, r + 2 * WIDTH);
            DoubleVector x3 = DoubleVector.fromArray(SPECIES, c, r + 3 * WIDTH);
            x3 = x0.fma(DoubleVector.broadcast(SPECIES, -t[at + 3]), x3);
            x3 = x1.fma(DoubleVector.broadcast(SPECIES, -t[at + WIDTH + 3]), x3);
            x3 = x2.fma(DoubleVector.broadcast(SPECIES, -t[at + 2 * WIDTH + 3]), x3);
            x3 = x3.mul(DoubleVector.broadcast(SPECIES, reciprocals[first + 3]));
            EXACT.cast(x3).intoArray(c, r + 3 * WIDTH);
            DoubleVector x4 = DoubleVector.fromArray(SPECIES, c, r + 4 * WIDTH);
            x4 = x0.fma(DoubleVector.broadcast(SPECIES, -t[at + 4]), x4);
            x4 = x1.fma(DoubleVector.broadcast(SPECIES, -t[at + WIDTH + 4]), x4);
            x4 = x2.fma(DoubleVector.broadcast(SPECIES, -t[at + 2 * WIDTH + 4]), x4);
            x4 = x3.fma(DoubleVector.broadcast(SPECIES, -t[at + 3 * WIDTH + 4]), x4);
            x4 = x4.mul(DoubleVector.broadcast(SPECIES, reciprocals[first + 4]));
            EXACT.cast(x4).intoArray(c, r + 4 * WIDTH);
            DoubleVector x5 = DoubleVector.fromArray(SPECIES, c, r + 5 * WIDTH);
            x5 = x0.fma(DoubleVector.broadcast(SPECIES, -t[at + 5]), x5);
            x5 = x1.fma(DoubleVector.broadcast(SPECIES, -t[at + WIDTH + 5]), x5);
            x5 = x2.fma(DoubleVector.broadcast(SPECIES, -t[at + 2 * WIDTH + 5]), x5);
            x5 = x3.fma(DoubleVector.broadcast(SPECIES, -t[at + 3 * WIDTH + 5]), x5);
            x5 = x4.fma(DoubleVector.broadcast(SPECIES, -t[at + 4 * WIDTH + 5]), x5);
            x5 = x5.mul(DoubleVector.broadcast(SPECIES, reciprocals[first + 5]));
            EXACT.cast(x5).intoArray(c, r + 5 * WIDTH);
            DoubleVector x6 = DoubleVector.fromArray(SPECIES, c, r + 6 * WIDTH);
            x6 = x0.fma(DoubleVector.broadcast(SPECIES, -t[at + 6]), x6);
            x6 = x1.fma(DoubleVector.broadcast(SPECIES, -t[at + WIDTH + 6]), x6);
            x6 = x2.fma(DoubleVector.broadcast(SPECIES, -t[at + 2 * WIDTH + 6]), x6);
            x6 = x3.fma(DoubleVector.broadcast(SPECIES, -t[at + 3 * WIDTH + 6]), x6);
            x6 = x4.fma(DoubleVector.broadcast(SPECIES, -t[at + 4 * WIDTH + 6]), x6);
            x6 = x5.fma(DoubleVector.broadcast(SPECIES, -t[at + 5 * WIDTH + 6]), x6);
            x6 = x6.mul(DoubleVector.broadcast(SPECIES, reciprocals[first + 6]));
            EXACT.cast(x6).intoArray(c, r + 6 * WIDTH);
            DoubleVector x7 = DoubleVector.fromArray(SPECIES, c, r + 7 * WIDTH);
            x7 = x0.fma(DoubleVector.broadcast(SPECIES, -t[at + 7]), x7);
            x7 = x1.fma(DoubleVector.broadcast(SPECIES, -t[at + WIDTH + 7]), x7);
            x7 = x2.fma(DoubleVector.broadcast(SPECIES, -t[at + 2 * WIDTH + 7]), x7);
            x7 = x3.fma(DoubleVector.broadcast(SPECIES, -t[at + 3 * WIDTH + 7]), x7);
            x7 = x4.fma(DoubleVector.broadcast(SPECIES, -t[at + 4 * WIDTH + 7]), x7);
            x7 = x5.fma(DoubleVector.broadcast(SPECIES, -t[at + 5 * WIDTH + 7]), x7);
            x7 = x6.fma(DoubleVector.broadcast(SPECIES, -t[at + 6 * WIDTH + 7]), x7);
            x7 = x7.mul(DoubleVector.broadcast(SPECIES, reciprocals[first + 7]));
            EXACT.cast(x7).intoArray(c, r + 7 * WIDTH);
        }
    }
}
