package org.stokrig.internal.backends;

/**
 * The inner loops of {@link #BATCH} small matrices at once. An entry of a vector or a matrix is {@code BATCH} adjacent
 * numbers, one for each problem, so that every instruction fills its lanes however small the matrices are.
 *
 * <p>One covariate of {@code order} points is a vector. A triangle holds the rows of a symmetric matrix up to their
 * diagonals, with no gaps. A table has rows of {@code order} entries: first a lower triangular matrix, and then
 * right-hand sides.
 */
public interface LaneMath {
    /** The lanes of the widest vectors. */
    int BATCH = 8;

    /** Where a row of a triangle starts, which is also the length of a triangle of that order. */
    static int triangle(int row) {
        return row * (row + 1) / 2 * BATCH;
    }

    /** Adds weight · gap² to a triangle, for the covariate that starts at {@code at}. */
    void addSquaredGaps(double[] x, int at, int order, double weight, double[] sums);

    /** With s = rate · |gap|, adds s to one triangle and multiplies another by the polynomial at s. */
    void addFactor(double[] x, int at, int order, double rate, Decay factor, double[] sums, double[] products);

    /** Writes, from {@code to}, the product of the matrix weight · gap² · triangle with a vector. */
    void multiplySquaredGaps(
            double[] x, int at, int order, double weight, double[] triangle, double[] vector, double[] into, int to);

    /** The same for the matrix triangle · d log factor(s) / d log s, with s = rate · |gap|. */
    void multiplyFactorSlopes(
            double[] x,
            int at,
            int order,
            double rate,
            Decay factor,
            double[] triangle,
            double[] vector,
            double[] into,
            int to);

    /** Replaces a table's diagonal entry by the inverse of the Cholesky factor's, given the columns before it. */
    void pivot(double[] table, int order, int column);

    /** Finishes one column of the rows from {@code from} to before {@code to}, which lie below its pivot. */
    void eliminate(double[] table, int order, int column, int from, int to);

    /** Replaces a vector b by L⁻ᵀb, for the factor L in a table. */
    void solveUpper(double[] table, int order, double[] vector);

    /** The dot product of two rows of a table, summed over the problems. */
    double dot(double[] table, int order, int one, int other);

    /** Factors a table's matrix as LLᵀ, and replaces each further row b, up to {@code rows} in all, by L⁻¹b. */
    default void factor(double[] table, int order, int rows) {
        for (int column = 0; column < order; column++) {
            pivot(table, order, column);
            eliminate(table, order, column, column + 1, rows);
        }
    }

    /** Replaces each of these rows b of a factored table by L⁻¹b. */
    default void solveLower(double[] table, int order, int from, int to) {
        for (int column = 0; column < order; column++) {
            eliminate(table, order, column, from, to);
        }
    }
}
