package org.stokrig.internal.solver;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.numeric.Scratch;
import org.stokrig.linalg.Block;

/**
 * The mean's derivative in a parameter θ is the kriging error of the function s(x) = (∂k(x)/∂θ)ᵀα. So it costs one
 * solve for each parameter, and then O(m) at a point. Scaling τ² and the errors together changes no mean, which gives
 * the derivative in τ² for nothing.
 */
public final class ExactSensitivity implements Sensitivity {
    /**
     * A solver that takes less than O(m²) pays for one only up to so many points. Beyond, the parameters' error has
     * faded.
     */
    public static final int FEW_POINTS = 400;

    private static final Scratch COVARIANCES = new Scratch();

    private final WhitenedSlopes sides;
    private final BlockMath math;

    /** The kriging weights Pv of each vector v of the sides. */
    private final double[][] weights;

    /** @param transposed gives Wᵀb as a new array, in the order of the sides' points */
    public ExactSensitivity(WhitenedSlopes sides, UnaryOperator<double[]> transposed, BlockMath math) {
        this.sides = sides;
        this.math = math;
        this.weights = Arrays.stream(sides.vectors).map(transposed).toArray(double[][]::new);
    }

    @Override
    public DMatrixRMaj information() {
        return sides.information();
    }

    @Override
    public double[] meanSlopes(double[][] x, int point) {
        int size = sides.points[0].length;
        double[] slopes = new double[weights.length + 1];
        double[] k = COVARIANCES.atLeast(size);
        sides.covariance.fillAndAddSlopes(
                sides.points, x, new Block(0, size, point, 1), k, sides.copyOfAlpha(), slopes, 1);
        for (int j = 0; j < weights.length; j++) {
            slopes[j + 1] -= math.dot(weights[j], k) + sides.regression.trendAt(sides.trends[j], x, point);
        }
        slopes[0] = -slopes[weights.length];
        return slopes;
    }
}
