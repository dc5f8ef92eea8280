package org.stokrig.internal.verification.theorem;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Prediction;

/**
 * A model's predictor at some test points, as a matrix. With the kernel and the noise given, the predictor is linear in
 * the means. So m fits, one to each unit vector, answer for any number of data sets.
 *
 * @param weights one row for each test point, and one column for each mean
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LinearPredictor(DMatrixRMaj weights, double[] mses) {
    static LinearPredictor of(Function<double[], KrigingModel> fit, int m, double[][] tests) {
        DMatrixRMaj transposed = new DMatrixRMaj(IntStream.range(0, m)
                .mapToObj(i -> {
                    double[] unit = new double[m];
                    unit[i] = 1;
                    return fit.apply(unit).means(tests);
                })
                .toArray(double[][]::new));
        return new LinearPredictor(
                CommonOps_DDRM.transpose(transposed, null),
                fit.apply(new double[m]).predict(tests).stream()
                        .mapToDouble(Prediction::mse)
                        .toArray());
    }

    /** The predictions from each column of {@code means}, of which only the first m rows count. */
    DMatrixRMaj predict(DMatrixRMaj means) {
        return CommonOps_DDRM.mult(weights, CommonOps_DDRM.extract(means, 0, weights.numCols, 0, means.numCols), null);
    }
}
