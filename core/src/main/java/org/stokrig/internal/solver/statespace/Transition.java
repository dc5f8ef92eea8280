package org.stokrig.internal.solver.statespace;

import java.util.stream.IntStream;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.covariance.KernelTypes;
import org.stokrig.internal.covariance.MarkovForm;
import org.stokrig.kernel.Kernel;

/**
 * How the state of a Markov process moves across a gap: z ← Tz + noise. Mutable, and for one thread.
 *
 * <p>A Matérn process with ν = p − ½ is white noise passed through p equal filters, z′ⱼ = zⱼ₊₁ − zⱼ in units of u =
 * √(2ν)·φ·x, with the process itself as z₀. So T = e⁻ᵘ·[1 u u²/2; 0 1 u; 0 0 1]. The state always has three entries;
 * those from p on stay zero.
 */
final class Transition {
    /** Below this gap, the noise's covariance comes from a series of positive terms, since 1 − e⁻²ᵘ(…) cancels. */
    private static final double SHORT_GAP = 2;

    private static final double[] RECIPROCALS =
            IntStream.range(0, 48).mapToDouble(n -> 1.0 / n).toArray();

    /** For each p, the intensity of the white noise that gives z₀ the variance 1. */
    private static final double[] INTENSITIES = {0, 2, 4, 16.0 / 3};

    final int states;
    final double intensity;
    private final boolean brownian;
    private final double rate;

    double u;
    double decay;

    /** The covariance of the noise, as LDLᵀ. */
    double l10;

    double l20;
    double l21;
    double d0;
    double d1;
    double d2;

    Transition(Kernel kernel) {
        MarkovForm form = formOf(kernel);
        brownian = !form.isStationary();
        states = form.states();
        rate = brownian ? 0 : form.rate() * kernel.phi()[0];
        intensity = kernel.tau2() * (brownian ? 1 : INTENSITIES[states]);
    }

    static MarkovForm formOf(Kernel kernel) {
        return KernelTypes.of(kernel).markovForm(kernel.family()).orElseThrow();
    }

    boolean isStationary() {
        return !brownian;
    }

    /** Moves from a state of zero to the prior at {@code x}. */
    void start(double x) {
        if (brownian) {
            cross(x);
        } else {
            set(BlockMath.LARGEST_EXPONENT);
        }
    }

    void cross(double gap) {
        if (brownian) {
            decay = 1;
            d0 = intensity * gap;
        } else {
            set(Math.min(rate * gap, BlockMath.LARGEST_EXPONENT));
        }
    }

    /** Each covariance of the noise is a multiple of Iₙ = ∫ tⁿe⁻²ᵗ dt over the gap. */
    private void set(double gap) {
        u = gap;
        decay = u < BlockMath.LARGEST_EXPONENT ? Math.exp(-u) : 0;
        double edge = decay * decay;
        double square = u * u;
        double i4 = fourthIntegral(edge);
        double i3 = (2 * i4 + square * square * edge) * 0.25;
        double i2 = (2 * i3 + square * u * edge) * RECIPROCALS[3];
        double i1 = (2 * i2 + square * edge) * 0.5;
        double i0 = 2 * i1 + u * edge;
        switch (states) {
            case 1 -> factor(i0, 0, 0, 0, 0, 0);
            case 2 -> factor(i2, i1, i0, 0, 0, 0);
            default -> factor(i4 * 0.25, i3 * 0.5, i2, i2 * 0.5, i1, i0);
        }
    }

    private double fourthIntegral(double edge) {
        double x = 2 * u;
        if (u > SHORT_GAP) {
            return 0.75 * (1 - edge * (1 + x * (1 + x / 2 * (1 + x / 3 * (1 + x / 4)))));
        }
        double term = RECIPROCALS[5];
        double sum = term;
        for (int n = 6; term > 0x1p-56; n++) {
            term *= x * RECIPROCALS[n];
            sum += term;
        }
        return u * u * (u * u) * u * edge * sum;
    }

    private void factor(double q00, double q10, double q11, double q20, double q21, double q22) {
        double first = reciprocal(q00);
        l10 = q10 * first;
        l20 = q20 * first;
        double second = q11 - l10 * q10;
        double cross = q21 - l20 * q10;
        l21 = cross * reciprocal(second);
        d0 = intensity * q00;
        d1 = intensity * second;
        d2 = intensity * (q22 - l20 * q20 - l21 * cross);
    }

    /** Zero for a variance of zero, whose variable then explains nothing. */
    static double reciprocal(double variance) {
        return variance > Double.MIN_NORMAL ? 1 / variance : 0;
    }
}
