package org.stokrig.theory;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A Gauss–Legendre rule for the expectation over one covariate.
 *
 * @param lengths the weights of the plain integral
 * @param weights the lengths times the density, which add up to 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Quadrature(double[] nodes, double[] lengths, double[] weights) {
    private static final int NEWTON_STEPS = 4;

    /** The spectrum of more whole numbers than this is taken from a rule, as if every value between were possible. */
    private static final int MOST_LEVELS = 400;

    /** Whether the law has so few values that a rule can have them all as its nodes, and so is exact. */
    static boolean isExactFor(Marginal law) {
        return law instanceof Marginal.Whole && law.high() - law.low() < MOST_LEVELS;
    }

    /** The rule with {@code count} nodes over the range that {@link Marginal#reach} gives. */
    static Quadrature of(Marginal law, int count, double deviations) {
        if (isExactFor(law)) {
            double[] levels = IntStream.rangeClosed(0, (int) (law.high() - law.low()))
                    .mapToDouble(i -> law.low() + i)
                    .toArray();
            return normalised(
                    levels,
                    Arrays.stream(levels).map(x -> 1).toArray(),
                    Arrays.stream(levels).map(x -> law.relativeMass(x, x)).toArray());
        }
        Marginal.Uniform range = law.reach(deviations);
        double half = (range.high() - range.low()) / 2;
        double[] nodes = new double[count];
        double[] lengths = new double[count];
        double[] weights = new double[count];
        for (int i = 0; i < count; i++) {
            double x = -Math.cos(Math.PI * (i + 0.75) / (count + 0.5));
            for (int step = 0; step < NEWTON_STEPS; step++) {
                x -= Legendre.at(count, x).newtonStep();
            }
            double slope = Legendre.at(count, x).slope();
            double weight = 2 / ((1 - x * x) * slope * slope);
            nodes[i] = range.low() + half * (1 + x);
            lengths[i] = half * weight;
            weights[i] = weight * law.relativeDensity(nodes[i]);
        }
        return normalised(nodes, lengths, weights);
    }

    private static Quadrature normalised(double[] nodes, double[] lengths, double[] weights) {
        double total = Arrays.stream(weights).sum();
        Arrays.setAll(weights, i -> weights[i] / total);
        return new Quadrature(nodes, lengths, weights);
    }

    double expectation(DoubleUnaryOperator function) {
        return IntStream.range(0, nodes.length)
                .mapToDouble(i -> weights[i] * function.applyAsDouble(nodes[i]))
                .sum();
    }

    double density(int node) {
        return weights[node] / lengths[node];
    }

    private record Legendre(double value, double slope) {
        static Legendre at(int degree, double x) {
            double previous = 1;
            double value = x;
            for (int k = 2; k <= degree; k++) {
                double next = ((2 * k - 1) * x * value - (k - 1) * previous) / k;
                previous = value;
                value = next;
            }
            return new Legendre(value, degree * (x * value - previous) / (x * x - 1));
        }

        double newtonStep() {
            return value / slope;
        }
    }
}
