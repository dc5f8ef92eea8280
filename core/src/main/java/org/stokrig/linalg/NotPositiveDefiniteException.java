package org.stokrig.linalg;

/** A matrix has no Cholesky factor: it is indefinite, numerically singular, or holds a value that is not finite. */
public final class NotPositiveDefiniteException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int row;

    NotPositiveDefiniteException(int row) {
        super("not positive definite at row " + row
                + ": the row holds a value that is not finite, or depends on the rows above it");
        this.row = row;
    }

    /** The first row, counted from 0, whose pivot is not a positive number. */
    public int row() {
        return row;
    }
}
