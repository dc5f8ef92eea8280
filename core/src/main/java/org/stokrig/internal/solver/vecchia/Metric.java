package org.stokrig.internal.solver.vecchia;

import java.util.Arrays;
import org.stokrig.internal.covariance.KernelType;
import org.stokrig.internal.covariance.KernelTypes;
import org.stokrig.internal.covariance.Shape;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.kernel.Kernel;

/**
 * The distance that decides which points are neighbours. Each covariate is scaled by the kernel's inverse length scale,
 * or by one over its range if the kernel has none.
 */
final class Metric {
    /**
     * The lengths of the covariates' scaled ranges may turn by this angle before other neighbours are worth finding.
     */
    private static final double WIDEST_TURN = 0.1;

    private final double[] scales;

    /** The scaled ranges, as a unit vector or all zero. */
    private final double[] extents;

    Metric(Kernel kernel, double[][] x) {
        KernelType type = KernelTypes.of(kernel);
        double[] ranges = Arrays.stream(x).mapToDouble(Coordinates::range).toArray();
        double[] phi = type.shape() == Shape.RATES ? Shape.rates(kernel, x.length) : null;
        scales = new double[x.length];
        extents = new double[x.length];
        // StrictMath gives a stored model the same neighbours on every machine.
        Arrays.setAll(
                scales,
                j -> phi != null ? StrictMath.pow(phi[j], 1.0 / type.ratePower()) : ranges[j] > 0 ? 1 / ranges[j] : 0);
        Arrays.setAll(extents, j -> scales[j] * ranges[j]);
        double length = GramSchmidt.norm(extents);
        if (length > 0) {
            GramSchmidt.divide(extents, length);
        }
    }

    /** Writes one of the points, scaled, from {@code at}. */
    void scale(double[][] x, int point, double[] into, int at) {
        for (int j = 0; j < scales.length; j++) {
            into[at + j] = scales[j] * x[j][point];
        }
    }

    /** Whether the other would choose much the same neighbours. A common factor on the scales changes none. */
    boolean resembles(Metric other) {
        double[] gaps = new double[extents.length];
        Arrays.setAll(gaps, j -> extents[j] - other.extents[j]);
        return GramSchmidt.norm(gaps) <= WIDEST_TURN;
    }
}
