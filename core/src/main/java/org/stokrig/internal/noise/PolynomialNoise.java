package org.stokrig.internal.noise;

import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.stokrig.internal.numeric.Monomials;

/** The paper's noise model: a cubic through the sample variances, by ordinary least squares. */
record PolynomialNoise(OptionalDouble floor) implements NoiseEstimator {
    private static final int CUBIC = 3;
    private static final double DEFAULT_FLOOR = 0.01;

    /** The degree is lowered until there are more points than terms. */
    @Override
    public NoiseFunction estimate(Replications replications, NoiseTask task) {
        double[][] x = replications.x();
        int degree = 0;
        // A polynomial of degree D in d covariates has C(d + D, D) terms.
        for (double terms = x.length + 1; degree < CUBIC && terms < replications.size(); degree++) {
            terms = terms * (x.length + degree + 2) / (degree + 2);
        }
        Monomials monomials = Monomials.upTo(degree, x).independentOn(x);
        DMatrixRMaj design = new DMatrixRMaj(replications.size(), monomials.size());
        for (int i = 0; i < design.numRows; i++) {
            for (int term = 0; term < design.numCols; term++) {
                design.set(i, term, monomials.value(term, x, i));
            }
        }
        DMatrixRMaj coefficients = new DMatrixRMaj(monomials.size(), 1);
        CommonOps_DDRM.solve(design, new DMatrixRMaj(replications.variances()), coefficients);
        return new PolynomialVariance(
                monomials, coefficients.data, floor.orElse(DEFAULT_FLOOR * replications.pooled()));
    }
}
