package org.stokrig.internal.backends.simd;

import static org.stokrig.internal.backends.simd.Layout.LANES;
import static org.stokrig.internal.backends.simd.Layout.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** A loop of nothing but independent fused multiply-adds, whose speed is the most that any backend could reach. */
public final class FmaPeak {
    /** Enough to fill two pipes of latency five, and few enough for AVX2's registers. */
    private static final int CHAINS = 12;

    private static final int STEPS = 20_000;

    private FmaPeak() {}

    /** The floating-point operations in one {@link #run}. */
    public static double flops() {
        return 2.0 * CHAINS * LANES * STEPS;
    }

    /** An array for {@link #run} to work on. */
    public static double[] newState() {
        return new double[CHAINS * LANES];
    }

    /** Runs the loop. */
    public static void run(double[] state) {
        DoubleVector half = DoubleVector.broadcast(SPECIES, 0.5);
        DoubleVector c0 = DoubleVector.fromArray(SPECIES, state, 0);
        DoubleVector c1 = DoubleVector.fromArray(SPECIES, state, LANES);
        DoubleVector c2 = DoubleVector.fromArray(SPECIES, state, 2 * LANES);
        DoubleVector c3 = DoubleVector.fromArray(SPECIES, state, 3 * LANES);
        DoubleVector c4 = DoubleVector.fromArray(SPECIES, state, 4 * LANES);
        DoubleVector c5 = DoubleVector.fromArray(SPECIES, state, 5 * LANES);
        DoubleVector c6 = DoubleVector.fromArray(SPECIES, state, 6 * LANES);
        DoubleVector c7 = DoubleVector.fromArray(SPECIES, state, 7 * LANES);
        DoubleVector c8 = DoubleVector.fromArray(SPECIES, state, 8 * LANES);
        DoubleVector c9 = DoubleVector.fromArray(SPECIES, state, 9 * LANES);
        DoubleVector c10 = DoubleVector.fromArray(SPECIES, state, 10 * LANES);
        DoubleVector c11 = DoubleVector.fromArray(SPECIES, state, 11 * LANES);
        for (int step = 0; step < STEPS; step++) {
            c0 = half.fma(half, c0);
            c1 = half.fma(half, c1);
            c2 = half.fma(half, c2);
            c3 = half.fma(half, c3);
            c4 = half.fma(half, c4);
            c5 = half.fma(half, c5);
            c6 = half.fma(half, c6);
            c7 = half.fma(half, c7);
            c8 = half.fma(half, c8);
            c9 = half.fma(half, c9);
            c10 = half.fma(half, c10);
            c11 = half.fma(half, c11);
        }
        c0.add(c1)
                .add(c2)
                .add(c3)
                .add(c4)
                .add(c5)
                .add(c6)
                .add(c7)
                .add(c8)
                .add(c9)
                .add(c10)
                .add(c11)
                .intoArray(state, 0);
    }
}
