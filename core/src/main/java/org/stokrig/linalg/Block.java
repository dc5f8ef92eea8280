package org.stokrig.linalg;

/**
 * A rectangle of a matrix. In an array its entries lie column after column, with no gaps.
 *
 * @param row the first row
 * @param rows the number of rows
 * @param column the first column
 * @param columns the number of columns
 */
public record Block(int row, int rows, int column, int columns) {
    /** The number of entries. */
    public int size() {
        return rows * columns;
    }
}
