package org.stokrig.internal.backends;

import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Block;

/**
 * The inner loops of kernel matrices and their gradients. In a block, entry (i, j) belongs to the gap between the
 * coordinates {@code a[block.row() + i]} and {@code b[block.column() + j]}.
 */
public interface BlockMath {
    /** Beyond this, exp(-s) counts as zero: its products would be subnormal, which many processors do slowly. */
    double LARGEST_EXPONENT = 300;

    /** The loops that suit {@code backend}. */
    static BlockMath of(Backend backend) {
        return backend instanceof BuiltInBackend builtIn ? builtIn.math() : VectorSupport.loops();
    }

    /** The same kind of loops, for many small matrices at once. */
    default LaneMath lanes() {
        return ScalarLaneMath.INSTANCE;
    }

    /** Writes Σ weight · gap² over the covariates, each of which has an array in {@code a} and in {@code b}. */
    void squaredDistances(double[][] a, double[][] b, Block block, double[] weights, double[] into, int at);

    /** The sum of weights · gap² over the block. */
    double sumSquaredGaps(double[] a, double[] b, Block block, double[] weights);

    /** Replaces each value by the function's value there. */
    void decay(Decay function, double[] values, int at, int length);

    /**
     * With s = rate · |gap| for each covariate, writes Σ s to {@code sums}, from {@code at}, and the product of the
     * factor's polynomials at s to {@code products}.
     */
    void factors(
            double[][] a,
            double[][] b,
            Block block,
            double[] rates,
            Decay factor,
            double[] sums,
            int at,
            double[] products);

    /** The sum of weights · d log factor(s) / d log s over the block, with s = rate · |gap|. */
    double sumFactorSlopes(double[] a, double[] b, Block block, double rate, Decay factor, double[] weights);

    /**
     * Multiplies {@code values}, from index {@code at}, by {@code factors}; a zero stays zero if its factor overflowed.
     */
    void multiplyFinite(double[] values, int at, double[] factors, int length);

    /** Writes the block of aaᵀ, less {@code values} from index {@code at}, to {@code into}. */
    void outerProductLess(double[] a, Block block, double[] values, int at, double[] into);

    /** The dot product of {@code weights} with the start of {@code values}. */
    default double dot(double[] weights, double[] values) {
        return GramSchmidt.dot(weights, values);
    }

    /**
     * For interleaved columns from index {@code at}, writes each one's dot product with {@code weights} to
     * {@code into}.
     */
    void columnDots(double[] weights, double[] tile, int at, int columns, double[] into);

    default void columnDots(double[] weights, double[] tile, int columns, double[] into) {
        columnDots(weights, tile, 0, columns, into);
    }

    /** For interleaved columns from index {@code at}, writes each one's sum of squares to {@code into}. */
    void columnSquares(double[] tile, int at, int rows, int columns, double[] into);

    default void columnSquares(double[] tile, int rows, int columns, double[] into) {
        columnSquares(tile, 0, rows, columns, into);
    }
}
