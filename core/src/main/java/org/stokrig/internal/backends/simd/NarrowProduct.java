package org.stokrig.internal.backends.simd;

import static org.stokrig.internal.backends.simd.Layout.EXACT;
import static org.stokrig.internal.backends.simd.Layout.INDEX_BITS;
import static org.stokrig.internal.backends.simd.Layout.LANES;
import static org.stokrig.internal.backends.simd.Layout.SPECIES;
import static org.stokrig.internal.backends.simd.Layout.WIDTH;

import java.lang.invoke.VarHandle;
import jdk.incubator.vector.DoubleVector;

/**
 * The micro-kernels for 16 vector registers (AVX2). See {@link WideProduct}.
 *
 * <p>The fences only steer C2, as read off its output on JDK 17 and 25. They are no instructions on x86, but keep the
 * broadcasts from being hoisted, which spills sums and halves the speed.
 */
final class NarrowProduct {
    static final int ROWS = 2 * LANES;

    private NarrowProduct() {}

    /** C −= A·Bᵀ on {@link #ROWS} rows and six columns, to an even depth. All three are in the strip layout. */
    static void subtractSix(double[] c, int cAt, double[] a, int aAt, double[] b, int bAt, int depth) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector c00 = zero;
        DoubleVector c01 = zero;
        DoubleVector c10 = zero;
        DoubleVector c11 = zero;
        DoubleVector c20 = zero;
        DoubleVector c21 = zero;
        DoubleVector c30 = zero;
        DoubleVector c31 = zero;
        DoubleVector c40 = zero;
        DoubleVector c41 = zero;
        DoubleVector c50 = zero;
        DoubleVector c51 = zero;
        int aFirst = aAt & INDEX_BITS;
        int bFirst = bAt & INDEX_BITS;
        int end = (depth * WIDTH) & INDEX_BITS;
        for (int k = 0; k < end; k += 2 * WIDTH) {
            DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, aFirst + k);
            DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, aFirst + k + LANES);
            DoubleVector x = DoubleVector.broadcast(SPECIES, b[bFirst + k]);
            c00 = a0.fma(x, c00);
            c01 = a1.fma(x, c01);
            VarHandle.acquireFence();
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + 1]);
            c10 = a0.fma(x, c10);
            c11 = a1.fma(x, c11);
            VarHandle.acquireFence();
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + 2]);
            c20 = a0.fma(x, c20);
            c21 = a1.fma(x, c21);
            VarHandle.acquireFence();
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + 3]);
            c30 = a0.fma(x, c30);
            c31 = a1.fma(x, c31);
            VarHandle.acquireFence();
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + 4]);
            c40 = a0.fma(x, c40);
            c41 = a1.fma(x, c41);
            VarHandle.acquireFence();
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + 5]);
            c50 = a0.fma(x, c50);
            c51 = a1.fma(x, c51);
            VarHandle.acquireFence();
            a0 = DoubleVector.fromArray(SPECIES, a, aFirst + k + WIDTH);
            a1 = DoubleVector.fromArray(SPECIES, a, aFirst + k + WIDTH + LANES);
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + WIDTH]);
            c00 = a0.fma(x, c00);
            c01 = a1.fma(x, c01);
            VarHandle.acquireFence();
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + WIDTH + 1]);
            c10 = a0.fma(x, c10);
            c11 = a1.fma(x, c11);
            VarHandle.acquireFence();
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + WIDTH + 2]);
            c20 = a0.fma(x, c20);
            c21 = a1.fma(x, c21);
            VarHandle.acquireFence();
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + WIDTH + 3]);
            c30 = a0.fma(x, c30);
            c31 = a1.fma(x, c31);
            VarHandle.acquireFence();
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + WIDTH + 4]);
            c40 = a0.fma(x, c40);
            c41 = a1.fma(x, c41);
            VarHandle.acquireFence();
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + WIDTH + 5]);
            c50 = a0.fma(x, c50);
            c51 = a1.fma(x, c51);
            VarHandle.acquireFence();
        }
        int at = cAt & INDEX_BITS;
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at).sub(c00)).intoArray(c, at);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c01)).intoArray(c, at + LANES);
        at += WIDTH;
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at).sub(c10)).intoArray(c, at);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c11)).intoArray(c, at + LANES);
        at += WIDTH;
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at).sub(c20)).intoArray(c, at);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c21)).intoArray(c, at + LANES);
        at += WIDTH;
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at).sub(c30)).intoArray(c, at);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c31)).intoArray(c, at + LANES);
        at += WIDTH;
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at).sub(c40)).intoArray(c, at);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c41)).intoArray(c, at + LANES);
        at += WIDTH;
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at).sub(c50)).intoArray(c, at);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c51)).intoArray(c, at + LANES);
    }

    /** The same on four columns, for what is narrower than a tile. */
    static void subtractFour(double[] c, int cAt, double[] a, int aAt, double[] b, int bAt, int depth) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector c00 = zero;
        DoubleVector c01 = zero;
        DoubleVector c10 = zero;
        DoubleVector c11 = zero;
        DoubleVector c20 = zero;
        DoubleVector c21 = zero;
        DoubleVector c30 = zero;
        DoubleVector c31 = zero;
        int aFirst = aAt & INDEX_BITS;
        int bFirst = bAt & INDEX_BITS;
        int end = (depth * WIDTH) & INDEX_BITS;
        for (int k = 0; k < end; k += WIDTH) {
            DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, aFirst + k);
            DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, aFirst + k + LANES);
            DoubleVector x = DoubleVector.broadcast(SPECIES, b[bFirst + k]);
            c00 = a0.fma(x, c00);
            c01 = a1.fma(x, c01);
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + 1]);
            c10 = a0.fma(x, c10);
            c11 = a1.fma(x, c11);
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + 2]);
            c20 = a0.fma(x, c20);
            c21 = a1.fma(x, c21);
            x = DoubleVector.broadcast(SPECIES, b[bFirst + k + 3]);
            c30 = a0.fma(x, c30);
            c31 = a1.fma(x, c31);
            VarHandle.acquireFence();
        }
        int at = cAt & INDEX_BITS;
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at).sub(c00)).intoArray(c, at);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c01)).intoArray(c, at + LANES);
        at += WIDTH;
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at).sub(c10)).intoArray(c, at);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c11)).intoArray(c, at + LANES);
        at += WIDTH;
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at).sub(c20)).intoArray(c, at);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c21)).intoArray(c, at + LANES);
        at += WIDTH;
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at).sub(c30)).intoArray(c, at);
        EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES).sub(c31)).intoArray(c, at + LANES);
    }
}
