package org.stokrig.internal.backends.simd;

import static org.stokrig.internal.backends.simd.Layout.EXACT;
import static org.stokrig.internal.backends.simd.Layout.INDEX_BITS;
import static org.stokrig.internal.backends.simd.Layout.LANES;
import static org.stokrig.internal.backends.simd.Layout.SPECIES;
import static org.stokrig.internal.backends.simd.Layout.WIDTH;

import jdk.incubator.vector.DoubleVector;

/**
 * The micro-kernel for 32 vector registers (AVX-512, NEON): 24 sums, 3 loads and a broadcast. It is written out because
 * C2 keeps vectors in registers only as locals of one method.
 *
 * <p>The loop tests at its end. As a {@code for} loop it spilled sums in 9 of 12 JVMs on JDK 17, at up to half the
 * speed.
 */
final class WideProduct {
    static final int COLUMNS = 8;

    private WideProduct() {}

    /**
     * C −= A·Bᵀ on three vectors of rows and {@link #COLUMNS} columns, to a positive depth. All three are in the strip
     * layout.
     */
    static void subtract(double[] c, int cAt, double[] a, int aAt, double[] b, int bAt, int depth) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector c00 = zero;
        DoubleVector c01 = zero;
        DoubleVector c02 = zero;
        DoubleVector c10 = zero;
        DoubleVector c11 = zero;
        DoubleVector c12 = zero;
        DoubleVector c20 = zero;
        DoubleVector c21 = zero;
        DoubleVector c22 = zero;
        DoubleVector c30 = zero;
        DoubleVector c31 = zero;
        DoubleVector c32 = zero;
        DoubleVector c40 = zero;
        DoubleVector c41 = zero;
        DoubleVector c42 = zero;
        DoubleVector c50 = zero;
        DoubleVector c51 = zero;
        DoubleVector c52 = zero;
        DoubleVector c60 = zero;
        DoubleVector c61 = zero;
        DoubleVector c62 = zero;
        DoubleVector c70 = zero;
        DoubleVector c71 = zero;
        DoubleVector c72 = zero;
        int aFirst = aAt & INDEX_BITS;
        int bFirst = bAt & INDEX_BITS;
        int end = (depth * WIDTH) & INDEX_BITS;
        int k = 0;
        do {
            DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, aFirst + k);
            DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, aFirst + k + LANES);
            DoubleVector a2 = DoubleVector.fromArray(SPECIES, a, aFirst + k + 2 * LANES);
            DoubleVector x = DoubleVector.broadcast(SPECIES, b[bFirst + k]);
            c00 = a0.fma(x, c00);
            c01 = a1.fma(x, c01);
            c02 = a2.fma(x, c02);
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + 1]);
            c10 = a0.fma(x, c10);
            c11 = a1.fma(x, c11);
            c12 = a2.fma(x, c12);
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + 2]);
            c20 = a0.fma(x, c20);
            c21 = a1.fma(x, c21);
            c22 = a2.fma(x, c22);
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + 3]);
            c30 = a0.fma(x, c30);
            c31 = a1.fma(x, c31);
            c32 = a2.fma(x, c32);
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + 4]);
            c40 = a0.fma(x, c40);
            c41 = a1.fma(x, c41);
            c42 = a2.fma(x, c42);
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + 5]);
            c50 = a0.fma(x, c50);
            c51 = a1.fma(x, c51);
            c52 = a2.fma(x, c52);
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + 6]);
            c60 = a0.fma(x, c60);
            c61 = a1.fma(x, c61);
            c62 = a2.fma(x, c62);
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + 7]);
            c70 = a0.fma(x, c70);
            c71 = a1.fma(x, c71);
            c72 = a2.fma(x, c72);
            k += WIDTH;
        } while (k < end);
        int at = cAt;
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at).sub(c00)).intoArray(c, at);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c01)).intoArray(c, at + LANES);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + 2 * LANES).sub(c02)).intoArray(c, at + 2 * LANES);
        at += WIDTH;
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at).sub(c10)).intoArray(c, at);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c11)).intoArray(c, at + LANES);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + 2 * LANES).sub(c12)).intoArray(c, at + 2 * LANES);
        at += WIDTH;
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at).sub(c20)).intoArray(c, at);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c21)).intoArray(c, at + LANES);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + 2 * LANES).sub(c22)).intoArray(c, at + 2 * LANES);
        at += WIDTH;
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at).sub(c30)).intoArray(c, at);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c31)).intoArray(c, at + LANES);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + 2 * LANES).sub(c32)).intoArray(c, at + 2 * LANES);
        at += WIDTH;
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at).sub(c40)).intoArray(c, at);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c41)).intoArray(c, at + LANES);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + 2 * LANES).sub(c42)).intoArray(c, at + 2 * LANES);
        at += WIDTH;
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at).sub(c50)).intoArray(c, at);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c51)).intoArray(c, at + LANES);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + 2 * LANES).sub(c52)).intoArray(c, at + 2 * LANES);
        at += WIDTH;
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at).sub(c60)).intoArray(c, at);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c61)).intoArray(c, at + LANES);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + 2 * LANES).sub(c62)).intoArray(c, at + 2 * LANES);
        at += WIDTH;
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at).sub(c70)).intoArray(c, at);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c71)).intoArray(c, at + LANES);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + 2 * LANES).sub(c72)).intoArray(c, at + 2 * LANES);
    }
}
