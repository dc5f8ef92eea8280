package org.stokrig.linalg.internal.simd;

import static org.stokrig.linalg.internal.simd.Layout.LANES;
import static org.stokrig.linalg.internal.simd.Layout.SPECIES;
import static org.stokrig.linalg.internal.simd.Layout.WIDTH;

import jdk.incubator.vector.DoubleVector;

/**
 * The micro-kernel for 16 vector registers (AVX2): 8 sums, 2 loads and 4 broadcasts. With 12 sums C2 spilled them, and
 * the kernel ran at less than half the speed. See {@link WideProduct}.
 */
final class NarrowProduct {
    static final int ROWS = 2 * LANES;
    static final int COLUMNS = 4;

    private NarrowProduct() {}

    /** C −= A·Bᵀ on {@link #ROWS} rows and {@link #COLUMNS} columns. All three are in the strip layout. */
    static void subtract(double[] c, int cAt, double[] a, int aAt, double[] b, int bAt, int depth) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector c00 = zero;
        DoubleVector c01 = zero;
        DoubleVector c10 = zero;
        DoubleVector c11 = zero;
        DoubleVector c20 = zero;
        DoubleVector c21 = zero;
        DoubleVector c30 = zero;
        DoubleVector c31 = zero;
        for (int k = 0; k < depth * WIDTH; k += WIDTH) {
            DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, aAt + k);
            DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, aAt + k + LANES);
            DoubleVector x = DoubleVector.broadcast(SPECIES, b[bAt + k]);
            c00 = a0.fma(x, c00);
            c01 = a1.fma(x, c01);
            x = DoubleVector.broadcast(SPECIES, b[bAt + k + 1]);
            c10 = a0.fma(x, c10);
            c11 = a1.fma(x, c11);
            x = DoubleVector.broadcast(SPECIES, b[bAt + k + 2]);
            c20 = a0.fma(x, c20);
            c21 = a1.fma(x, c21);
            x = DoubleVector.broadcast(SPECIES, b[bAt + k + 3]);
            c30 = a0.fma(x, c30);
            c31 = a1.fma(x, c31);
        }
        int at = cAt;
        DoubleVector.fromArray(SPECIES, c, at).sub(c00).intoArray(c, at);
        DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c01).intoArray(c, at + LANES);
        at += WIDTH;
        DoubleVector.fromArray(SPECIES, c, at).sub(c10).intoArray(c, at);
        DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c11).intoArray(c, at + LANES);
        at += WIDTH;
        DoubleVector.fromArray(SPECIES, c, at).sub(c20).intoArray(c, at);
        DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c21).intoArray(c, at + LANES);
        at += WIDTH;
        DoubleVector.fromArray(SPECIES, c, at).sub(c30).intoArray(c, at);
        DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c31).intoArray(c, at + LANES);
    }
}
