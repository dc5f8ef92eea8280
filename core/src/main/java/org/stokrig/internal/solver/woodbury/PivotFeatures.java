package org.stokrig.internal.solver.woodbury;

import java.util.Arrays;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.covariance.Features;
import org.stokrig.internal.covariance.NoisyCovariance;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.NotPositiveDefiniteException;

/**
 * The rows of a pivoted Cholesky factor of the kernel, at any point: φ(x) = L⁻¹k(pivots, x), where L is the factor of
 * the pivots' own matrix. They are computed when needed, so the m × r factor is never stored.
 */
final class PivotFeatures implements Features {
    /**
     * Added to the pivots' matrix, in units of the prior variance, so that it has a factor for any length scale. It
     * only makes the features smaller, so what it costs shows in what is left over.
     */
    static final double STABILISER = 0x1p-43;

    private final Covariance covariance;
    private final BlockMath math;
    private final double[][] points;
    private final Cholesky factor;

    /**
     * Factors the matrix of the pivots.
     *
     * @throws NotPositiveDefiniteException if the kernel overflows
     */
    PivotFeatures(Covariance covariance, double[][] x, int[] pivots, Backend backend) {
        this.covariance = covariance;
        this.math = BlockMath.of(backend);
        this.points = Coordinates.select(x, pivots);
        double[] additions = new double[pivots.length];
        Arrays.setAll(additions, j -> STABILISER * covariance.variance(points, j) + Double.MIN_NORMAL);
        factor = backend.newCholesky(pivots.length);
        try {
            factor.factor(new NoisyCovariance(covariance, points, additions));
        } catch (NotPositiveDefiniteException e) {
            factor.close();
            throw e;
        }
    }

    /** As for the dense factor, whose rounding error grows with its order. */
    static double leastErrorAmong(int points) {
        return Math.max(STABILISER, points * 0x1p-51);
    }

    int preferredColumns() {
        return factor.preferredColumns();
    }

    @Override
    public int rank() {
        return factor.order();
    }

    @Override
    public void raw(double[][] x, int first, int count, double[] tile) {
        if (count == 1) {
            // The same layout, but the vectors run along the pivots.
            covariance.fill(points, x, new Block(0, rank(), first, 1), tile, 0);
        } else {
            covariance.fill(x, points, new Block(first, count, 0, rank()), tile, 0);
        }
    }

    @Override
    public void map(double[] tile, int count) {
        factor.solveLower(tile, count);
    }

    @Override
    public void mapTransposed(double[] tile, int count) {
        factor.solveUpper(tile, count);
    }

    @Override
    public void leftOver(double[][] x, int first, int count, double[] tile, double[] into) {
        math.columnSquares(tile, rank(), count, into);
        for (int i = 0; i < count; i++) {
            into[i] = Math.max(0, covariance.variance(x, first + i) - into[i]);
        }
    }

    @Override
    public double leastError(int points) {
        return leastErrorAmong(points);
    }

    @Override
    public void close() {
        factor.close();
    }
}
