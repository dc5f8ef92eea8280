package org.stokrig.internal.covariance;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stokrig.internal.numeric.Monomials;
import org.stokrig.kernel.Kernel;

/** The monomials of τ²·(offset + xᵀx′)^D, each times the root of its coefficient in the multinomial expansion. */
final class PolynomialFeatures implements FeatureForm.Exact {
    /** Each monomial but the first is an earlier one times a covariate. */
    private final int[] parents;

    private final int[] covariates;
    private final int[] offsetPowers;
    private final double[] scales;

    PolynomialFeatures(Kernel kernel, int dimension) {
        int degree = kernel.family().degree();
        List<List<Integer>> terms = Monomials.terms(degree, dimension);
        parents = new int[terms.size()];
        covariates = new int[terms.size()];
        offsetPowers = new int[terms.size()];
        offsetPowers[0] = degree;
        double[] multinomials = new double[terms.size()];
        multinomials[0] = 1;
        Map<List<Integer>, Integer> places = new HashMap<>();
        for (int j = 1; j < terms.size(); j++) {
            List<Integer> term = terms.get(j);
            places.put(term, j);
            parents[j] = places.getOrDefault(term.subList(0, term.size() - 1), 0);
            covariates[j] = term.get(term.size() - 1);
            offsetPowers[j] = degree - term.size();
            multinomials[j] =
                    multinomials[parents[j]] * (offsetPowers[j] + 1) / Collections.frequency(term, covariates[j]);
        }
        scales = new double[terms.size()];
        Arrays.setAll(
                scales, j -> Math.sqrt(kernel.tau2() * multinomials[j] * Math.pow(kernel.offset(), offsetPowers[j])));
    }

    /** C(d + D, D), which can be too large for any whole number type. */
    static double rank(int degree, int dimension) {
        double rank = 1;
        for (int k = 1; k <= degree; k++) {
            rank = rank * (dimension + k) / k;
        }
        return rank;
    }

    /** The power of the offset in a feature's square. */
    @Override
    public int shapePower(int feature) {
        return offsetPowers[feature];
    }

    @Override
    public int rank() {
        return scales.length;
    }

    @Override
    public void raw(double[][] x, int first, int count, double[] tile) {
        Arrays.fill(tile, 0, count, 1);
        for (int j = 1; j < scales.length; j++) {
            double[] covariate = x[covariates[j]];
            int parent = parents[j] * count;
            for (int i = 0; i < count; i++) {
                tile[j * count + i] = tile[parent + i] * covariate[first + i];
            }
        }
    }

    @Override
    public void map(double[] tile, int count) {
        for (int j = 0; j < scales.length; j++) {
            for (int k = j * count; k < (j + 1) * count; k++) {
                tile[k] *= scales[j];
            }
        }
    }

    @Override
    public void mapTransposed(double[] tile, int count) {
        map(tile, count);
    }

    @Override
    public void leftOver(double[][] x, int first, int count, double[] tile, double[] into) {
        Arrays.fill(into, 0, count, 0);
    }

    @Override
    public double leastError(int points) {
        return 0x1p-46;
    }
}
