package org.stokrig.internal.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.stokrig.model.Trend;

/**
 * Monomials in covariates that are first moved to [−1, 1]. They span the same polynomials as the raw ones, and stay
 * well conditioned when a covariate is a timestamp.
 *
 * @param terms the covariates that each monomial multiplies, in rising order
 */
@SuppressWarnings("ArrayRecordComponent")
public record Monomials(double[] centres, double[] scales, List<List<Integer>> terms) {
    /** A column that keeps less than this share of its length, beside those before it, is a combination of them. */
    private static final double DEPENDENT = 1e-7;

    /** All terms up to {@code degree}, or none if it is negative, scaled to the points {@code x}. */
    public static Monomials upTo(int degree, double[][] x) {
        double[] centres = new double[x.length];
        double[] scales = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double half = Coordinates.range(x[j]) / 2;
            centres[j] = Coordinates.least(x[j]) + half;
            scales[j] = half > 0 ? half : 1;
        }
        return new Monomials(centres, scales, terms(degree, x.length));
    }

    /** The terms of a trend that the points {@code x} can tell apart. */
    public static Monomials of(Trend trend, double[][] x) {
        return upTo(degree(trend), x).independentOn(x);
    }

    public static int degree(Trend trend) {
        return switch (trend) {
            case NONE -> -1;
            case CONSTANT -> 0;
            case LINEAR -> 1;
            case QUADRATIC -> 2;
        };
    }

    /** The terms by degree, and within a degree in lexical order. */
    public static List<List<Integer>> terms(int degree, int dimension) {
        List<List<Integer>> terms = new ArrayList<>(degree < 0 ? List.of() : List.of(List.of()));
        for (int i = 0; i < terms.size() && terms.get(i).size() < degree; i++) {
            List<Integer> lower = terms.get(i);
            for (int j = lower.isEmpty() ? 0 : lower.get(lower.size() - 1); j < dimension; j++) {
                terms.add(Stream.concat(lower.stream(), Stream.of(j)).toList());
            }
        }
        return List.copyOf(terms);
    }

    public int size() {
        return terms.size();
    }

    public double value(int term, double[][] x, int point) {
        List<Integer> factors = terms.get(term);
        double product = 1;
        for (int k = 0; k < factors.size(); k++) {
            int j = factors.get(k);
            product *= (x[j][point] - centres[j]) / scales[j];
        }
        return product;
    }

    /** The polynomial with these coefficients, at one point. */
    public double combine(double[] coefficients, double[][] x, int point) {
        double sum = 0;
        for (int term = 0; term < size(); term++) {
            sum += coefficients[term] * value(term, x, point);
        }
        return sum;
    }

    double[] column(int term, double[][] x) {
        double[] column = new double[x[0].length];
        Arrays.setAll(column, point -> value(term, x, point));
        return column;
    }

    public Monomials independentOn(double[][] x) {
        List<List<Integer>> kept = new ArrayList<>();
        double[][] basis = new double[Math.min(size(), x[0].length)][];
        for (int term = 0; term < size() && kept.size() < basis.length; term++) {
            double[] column = column(term, x);
            double length = GramSchmidt.norm(column);
            double left = GramSchmidt.orthogonalise(column, basis, kept.size(), new double[kept.size()]);
            if (left > DEPENDENT * length) {
                GramSchmidt.divide(column, left);
                basis[kept.size()] = column;
                kept.add(terms.get(term));
            }
        }
        return new Monomials(centres, scales, List.copyOf(kept));
    }

    /** The same polynomial in the raw covariates, as coefficients of {@code rawTerms}. */
    public double[] expand(double[] coefficients, List<List<Integer>> rawTerms) {
        double[] raw = new double[rawTerms.size()];
        for (int term = 0; term < size(); term++) {
            List<Integer> factors = terms.get(term);
            // Each bit chooses x or −centre from one factor (x − centre)/scale.
            for (int choice = 0; choice < 1 << factors.size(); choice++) {
                List<Integer> chosen = new ArrayList<>();
                double coefficient = coefficients[term];
                for (int k = 0; k < factors.size(); k++) {
                    int j = factors.get(k);
                    if ((choice >> k & 1) == 1) {
                        chosen.add(j);
                    } else {
                        coefficient *= -centres[j];
                    }
                    coefficient /= scales[j];
                }
                raw[rawTerms.indexOf(chosen)] += coefficient;
            }
        }
        return raw;
    }
}
