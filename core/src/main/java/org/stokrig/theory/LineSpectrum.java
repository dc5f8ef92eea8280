package org.stokrig.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.ejml.data.DMatrixRMaj;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/** The spectrum of a stationary or Brownian kernel with τ² = 1 on one covariate. */
final class LineSpectrum {
    /** A normal law has 3e-12 of its mass further out. */
    private static final double DEVIATIONS = 7;

    private static final int LEAST_NODES = 200;
    private static final int NODES_PER_LENGTH_SCALE = 8;

    /** On a range of more length scales than this, the ends hardly matter, and Weyl's law takes over. */
    private static final double MOST_LENGTH_SCALES = 60;

    /** An eigenvalue is trusted if its eigenfunction has this many nodes between two zeros. */
    private static final int NODES_PER_ZERO = 6;

    private static final int ZETA_TERMS = 20;
    private static final int WEYL_NODES = 48;
    private static final double WEYL_GROWTH = 1.02;

    private LineSpectrum() {}

    static Eigenvalues brownian(Marginal law) {
        if (law instanceof Marginal.Uniform && law.low() == 0) {
            double scale = law.high() / (Math.PI * Math.PI);
            double[] head = new double[Eigenvalues.SINGLE];
            Arrays.setAll(head, l -> scale / ((l + 0.5) * (l + 0.5)));
            double rest = law.high() / 2 - Arrays.stream(head).sum();
            return new PowerTail(scale / ((double) head.length * head.length), rest, 2).after(head);
        }
        if (law.low() == law.high()) {
            return Eigenvalues.of(law.low());
        }
        if (Quadrature.isExactFor(law)) {
            return finite(Kernel.brownian(1), law);
        }
        Quadrature rule = Quadrature.of(law, 2 * LEAST_NODES, DEVIATIONS);
        // The far tail of a normal law may cross the origin, where the process is 0.
        Arrays.setAll(rule.nodes(), i -> Math.max(0, rule.nodes()[i]));
        return nystrom(Kernel.brownian(1), rule, 0.5, frequency -> 1 / (frequency * frequency));
    }

    static Eigenvalues stationary(KernelFamily family, double phi, Marginal law) {
        double nu = family.smoothness();
        if (phi == 0 || law.low() == law.high()) {
            return Eigenvalues.of(1);
        }
        if (Quadrature.isExactFor(law)) {
            return finite(Kernel.stationary(family, Form.RADIAL, 1, phi), law);
        }
        if (Double.isInfinite(nu) && law instanceof Marginal.Normal normal) {
            return geometric(phi, normal.deviation());
        }
        double rate = Double.isInfinite(nu) ? Math.sqrt(2 * phi) : phi;
        Marginal.Uniform range = law.reach(DEVIATIONS);
        double lengthScales = rate * (range.high() - range.low());
        if (lengthScales > MOST_LENGTH_SCALES) {
            return weyl(nu, rate, Quadrature.of(law, WEYL_NODES, DEVIATIONS));
        }
        Quadrature rule = Quadrature.of(law, LEAST_NODES + (int) (NODES_PER_LENGTH_SCALE * lengthScales), DEVIATIONS);
        return nystrom(
                Kernel.stationary(family, Form.RADIAL, 1, phi),
                rule,
                nu,
                frequency -> spectralDensity(nu, frequency / rate) / rate);
    }

    /** A law of a few values has one eigenvalue for each, and no tail. */
    private static Eigenvalues finite(Kernel kernel, Marginal law) {
        Quadrature rule = Quadrature.of(law, LEAST_NODES, DEVIATIONS);
        int size = rule.nodes().length;
        DMatrixRMaj matrix = Gram.of(kernel, new double[][] {rule.nodes()});
        Arrays.setAll(
                matrix.data, k -> matrix.data[k] * Math.sqrt(rule.weights()[k / size] * rule.weights()[k % size]));
        return Eigenvalues.of(Gram.eigenvalues(matrix));
    }

    /** SqExp under a normal law, from the paper's section 2.1: (1 − a₃)·a₃^l, as the trace is 1. */
    private static Eigenvalues geometric(double phi, double deviation) {
        double a1 = 1 / (4 * deviation * deviation);
        double a2 = Math.sqrt(a1 * a1 + 2 * a1 * phi);
        double decay = Math.log1p((a1 + a2) / phi);
        double count = Math.max(1, Math.floor(Math.log(Eigenvalues.BIN_RATIO) / decay));
        List<Eigenvalues.Group> groups = new ArrayList<>();
        double passed = 0;
        for (double left = 1; left > Eigenvalues.FLOOR; left = Math.exp(-decay * passed)) {
            double size = passed < Eigenvalues.SINGLE ? 1 : count;
            groups.add(new Eigenvalues.Group(-left * Math.expm1(-decay * size) / size, size));
            passed += size;
        }
        return Eigenvalues.of(groups.stream());
    }

    /**
     * The eigenvalues of the quadrature rule as far as it resolves them, then the power l^(−2ν−1) with the rest of the
     * trace.
     *
     * @param density the kernel's Fourier transform
     */
    private static Eigenvalues nystrom(Kernel kernel, Quadrature rule, double nu, DoubleUnaryOperator density) {
        int size = rule.nodes().length;
        double exponent = 2 * nu + 1;
        double aliases = Double.isInfinite(nu) ? 0 : 2 * zeta(exponent);
        DMatrixRMaj matrix = Gram.of(kernel, new double[][] {rule.nodes()});
        double trace = 0;
        for (int i = 0; i < size; i++) {
            trace += rule.weights()[i] * matrix.get(i, i);
            // Nodes a step apart take every multiple of the frequency 2π/step for 0, which would add to each
            // eigenvalue.
            double step = rule.lengths()[i];
            matrix.add(i, i, -aliases * density.applyAsDouble(2 * Math.PI / step) / step);
            for (int j = 0; j < size; j++) {
                matrix.set(i, j, matrix.get(i, j) * Math.sqrt(rule.weights()[i] * rule.weights()[j]));
            }
        }
        double[] values = Gram.eigenvalues(matrix);
        if (Double.isInfinite(nu)) {
            return Eigenvalues.of(values);
        }
        int trusted = (int) Math.ceil(size * occupiedShare(rule, exponent) / NODES_PER_ZERO);
        if (trusted >= values.length) {
            return Eigenvalues.of(values);
        }
        double[] head = Arrays.copyOf(values, trusted);
        double start = Math.sqrt(values[trusted - 1] * values[trusted]);
        return new PowerTail(start, trace - Arrays.stream(head).sum(), exponent).after(head);
    }

    /** Σ k^(−power) for a power above 1: the first terms, and the rest by Euler–Maclaurin, to 7 digits. */
    private static double zeta(double power) {
        double head = IntStream.range(1, ZETA_TERMS)
                .mapToDouble(k -> Math.pow(k, -power))
                .sum();
        return head + Math.pow(ZETA_TERMS, -power) * (ZETA_TERMS / (power - 1) + 0.5 + power / (12 * ZETA_TERMS));
    }

    /** The zeros of an eigenfunction are as dense as density^(1/exponent). This is its mean over its greatest value. */
    private static double occupiedShare(Quadrature rule, double exponent) {
        double[] zeros = new double[rule.nodes().length];
        Arrays.setAll(zeros, i -> Math.pow(rule.density(i), 1 / exponent));
        double integral = IntStream.range(0, zeros.length)
                .mapToDouble(i -> zeros[i] * rule.lengths()[i])
                .sum();
        return integral
                / (Arrays.stream(zeros).max().orElseThrow()
                        * Arrays.stream(rule.lengths()).sum());
    }

    /** Weyl's law: an area of π in the half-plane of place x and frequency ω holds one eigenvalue, p(x)·S(ω). */
    private static Eigenvalues weyl(double nu, double rate, Quadrature rule) {
        List<Eigenvalues.Group> waves = new ArrayList<>();
        double peak = spectralDensity(nu, 0);
        double value = peak;
        double left = 1;
        // The frequency is in units of the rate.
        for (double low = 0; value > Eigenvalues.FLOOR * peak; ) {
            double width = (WEYL_GROWTH - 1) * (low + Math.min(1, Math.sqrt(nu)));
            value = (spectralDensity(nu, low)
                            + 4 * spectralDensity(nu, low + width / 2)
                            + spectralDensity(nu, low + width))
                    / 6;
            waves.add(new Eigenvalues.Group(value / rate, width * rate / Math.PI));
            left -= value * width / Math.PI;
            low += width;
        }
        if (nu < 0.5) {
            // Only so rough a kernel has a share of its trace below the floor.
            waves.add(new Eigenvalues.Group(value / rate, left * rate / value));
        }
        Stream<Eigenvalues.Group> places = IntStream.range(0, rule.nodes().length)
                .mapToObj(i -> new Eigenvalues.Group(rule.density(i), rule.lengths()[i]));
        return Eigenvalues.of(waves.stream()).times(Eigenvalues.of(places));
    }

    /** The Fourier transform of the Matérn correlation with φ = 1, or of its limit exp(−Δ²/2). */
    private static double spectralDensity(double nu, double frequency) {
        double square = frequency * frequency;
        return Double.isInfinite(nu)
                ? Math.sqrt(2 * Math.PI) * Math.exp(-square / 2)
                : Math.sqrt(2 * Math.PI / nu) / GammaRatio.delta(nu, 0.5) * Math.pow(1 + square / (2 * nu), -nu - 0.5);
    }
}
