package org.stokrig.internal.backends.simd;

import static org.stokrig.internal.backends.simd.Layout.EXACT;
import static org.stokrig.internal.backends.simd.Layout.LANES;
import static org.stokrig.internal.backends.simd.Layout.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.backends.Decay;
import org.stokrig.internal.numeric.Scratch;

/**
 * A {@link Decay} on whole vectors.
 *
 * <p>exp(−s) = 2ⁿ·exp(r) with |r| ≤ ln 2 / 2, where Taylor's series to degree 13 is off by less than 5e-18. The JDK's
 * own vector {@code EXP} needs a native library that not every platform has, and changes its result once compiled.
 */
final class VectorDecay {
    private static final double LOG2_E = 1.4426950408889634;
    private static final double LN2_HIGH = 0.6931471805599453;
    private static final double LN2_LOW = 2.3190468138462996e-17;

    /** Adding this rounds to a whole number n, and leaves the exponent field of 2ⁿ in the lowest bits. */
    private static final double ROUNDER = 0x1.8p52 + 1023;

    private static final int MANTISSA_BITS = 52;

    /** As {@link Layout#EXACT}. */
    private static final Class<? extends LongVector> LONGS =
            SPECIES.withLanes(long.class).vectorType().asSubclass(LongVector.class);

    private static final Scratch TAIL = new Scratch();

    private VectorDecay() {}

    static void apply(Decay function, double[] values, int at, int length) {
        int whole = length - length % LANES;
        applyToWhole(function, values, at, at + whole);
        if (whole < length) {
            double[] tail = TAIL.atLeast(LANES);
            System.arraycopy(values, at + whole, tail, 0, length - whole);
            applyToWhole(function, tail, 0, LANES);
            System.arraycopy(tail, 0, values, at + whole, length - whole);
        }
    }

    /** The roots have a pass of their own, as each would hold up the long chain of the series behind it. */
    private static void applyToWhole(Decay function, double[] values, int from, int to) {
        if (function.argument() == Decay.Argument.SQUARE_ROOT) {
            takeRootsOfVectors(values, from, to);
        }
        applyToVectors(function, values, from, to);
    }

    private static void takeRootsOfVectors(double[] values, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            EXACT.cast(DoubleVector.fromArray(SPECIES, values, i)).sqrt().intoArray(values, i);
        }
    }

    private static void applyToVectors(Decay function, double[] values, int from, int to) {
        DoubleVector c0 = EXACT.cast(DoubleVector.broadcast(SPECIES, function.c0()));
        DoubleVector c1 = EXACT.cast(DoubleVector.broadcast(SPECIES, function.c1()));
        DoubleVector c2 = EXACT.cast(DoubleVector.broadcast(SPECIES, function.c2()));
        DoubleVector zero = EXACT.cast(DoubleVector.zero(SPECIES));
        DoubleVector rounder = EXACT.cast(DoubleVector.broadcast(SPECIES, ROUNDER));
        for (int i = from; i < to; i += LANES) {
            DoubleVector s = EXACT.cast(DoubleVector.fromArray(SPECIES, values, i));
            DoubleVector shifted = s.fma(EXACT.cast(DoubleVector.broadcast(SPECIES, -LOG2_E)), rounder);
            DoubleVector n = shifted.sub(rounder);
            // t = −r, so the series alternates.
            DoubleVector t = n.fma(EXACT.cast(DoubleVector.broadcast(SPECIES, LN2_HIGH)), s);
            t = n.fma(EXACT.cast(DoubleVector.broadcast(SPECIES, LN2_LOW)), t);
            DoubleVector p = EXACT.cast(DoubleVector.broadcast(SPECIES, -1.0 / 6227020800.0));
            p = p.fma(t, EXACT.cast(DoubleVector.broadcast(SPECIES, 1.0 / 479001600)));
            p = p.fma(t, EXACT.cast(DoubleVector.broadcast(SPECIES, -1.0 / 39916800)));
            p = p.fma(t, EXACT.cast(DoubleVector.broadcast(SPECIES, 1.0 / 3628800)));
            p = p.fma(t, EXACT.cast(DoubleVector.broadcast(SPECIES, -1.0 / 362880)));
            p = p.fma(t, EXACT.cast(DoubleVector.broadcast(SPECIES, 1.0 / 40320)));
            p = p.fma(t, EXACT.cast(DoubleVector.broadcast(SPECIES, -1.0 / 5040)));
            p = p.fma(t, EXACT.cast(DoubleVector.broadcast(SPECIES, 1.0 / 720)));
            p = p.fma(t, EXACT.cast(DoubleVector.broadcast(SPECIES, -1.0 / 120)));
            p = p.fma(t, EXACT.cast(DoubleVector.broadcast(SPECIES, 1.0 / 24)));
            p = p.fma(t, EXACT.cast(DoubleVector.broadcast(SPECIES, -1.0 / 6)));
            p = p.fma(t, EXACT.cast(DoubleVector.broadcast(SPECIES, 0.5)));
            p = p.fma(t, EXACT.cast(DoubleVector.broadcast(SPECIES, -1.0)));
            p = p.fma(t, EXACT.cast(DoubleVector.broadcast(SPECIES, 1.0)));
            LongVector bits = LONGS.cast(shifted.reinterpretAsLongs()).lanewise(VectorOperators.LSHL, MANTISSA_BITS);
            DoubleVector power = EXACT.cast(bits.reinterpretAsDoubles());
            DoubleVector result = p.mul(power).mul(c2.fma(s, c1).fma(s, c0));
            zero.blend(result, s.lt(BlockMath.LARGEST_EXPONENT)).intoArray(values, i);
        }
    }
}
