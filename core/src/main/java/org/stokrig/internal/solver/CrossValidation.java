package org.stokrig.internal.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stokrig.internal.numeric.StandardNormal;
import org.stokrig.linalg.Cholesky;
import org.stokrig.model.LeaveOneOut;

/**
 * Leave-one-out in closed form. With P = A⁻¹ − A⁻¹F(FᵀA⁻¹F)⁻¹FᵀA⁻¹ and α = PY, the error at point i is αᵢ/Pᵢᵢ, and its
 * variance is 1/Pᵢᵢ.
 */
public final class CrossValidation {

    /** Where the trend takes all but this share of (A⁻¹)ᵢᵢ, the other points do not determine β. */
    private static final double INDISPENSABLE = 1e-9;

    private CrossValidation() {}

    /** Each Pᵢᵢ; 0 at a point that the trend cannot do without. */
    public static double[] precisions(Posterior posterior) {
        Regression regression = posterior.regression();
        double[] inverse = posterior.inverseDiagonal();
        double[] precisions = inverse.clone();
        for (int term = 0; term < regression.terms(); term++) {
            double[] column = posterior.transposed(regression.orthonormal(term));
            Arrays.setAll(precisions, i -> precisions[i] - column[i] * column[i]);
        }
        Arrays.setAll(precisions, i -> precisions[i] > INDISPENSABLE * inverse[i] ? precisions[i] : 0);
        return precisions;
    }

    /** Each of the sample's values as the others predict it. */
    public static double[] leftOut(Posterior posterior, Sample sample) {
        double[] weights = posterior.weights();
        double[] precisions = precisions(posterior);
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> sample.values()[i] - (precisions[i] > 0 ? weights[i] / precisions[i] : 0))
                .toArray();
    }

    static LeaveOneOut of(Posterior posterior) {
        return of(posterior.weights(), precisions(posterior));
    }

    /** With each error multiplied by a link's slope at its point, which takes it to the response's units. */
    public static LeaveOneOut of(Posterior posterior, double[] slopes) {
        double[] weights = posterior.weights();
        double[] precisions = precisions(posterior);
        return of(
                IntStream.range(0, slopes.length)
                        .mapToDouble(i -> weights[i] / slopes[i])
                        .toArray(),
                IntStream.range(0, slopes.length)
                        .mapToDouble(i -> precisions[i] / slopes[i] / slopes[i])
                        .toArray());
    }

    private static LeaveOneOut of(double[] weights, double[] precisions) {
        int points = 0;
        double squares = 0;
        double covered = 0;
        double ratios = 0;
        double logPrecisions = 0;
        for (int i = 0; i < weights.length; i++) {
            if (precisions[i] > 0) {
                double error = weights[i] / precisions[i];
                double ratio = error * weights[i];
                points++;
                squares += error * error;
                covered += ratio <= StandardNormal.QUANTILE_975 * StandardNormal.QUANTILE_975 ? 1 : 0;
                ratios += ratio;
                logPrecisions += Math.log(precisions[i]);
            }
        }
        double score = ((logPrecisions - ratios) / points - Math.log(2 * Math.PI)) / 2;
        return new LeaveOneOut(points, Math.sqrt(squares / points), covered / points, ratios / points, score);
    }

    public static double[] inverseDiagonal(Cholesky factor) {
        double[] diagonal = new double[factor.order()];
        factor.inverse((block, values, at) -> {
            int end = Math.min(block.row() + block.rows(), block.column() + block.columns());
            for (int i = Math.max(block.row(), block.column()); i < end; i++) {
                diagonal[i] = values[at + (i - block.column()) * block.rows() + i - block.row()];
            }
        });
        return diagonal;
    }
}
