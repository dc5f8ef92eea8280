package org.stokrig.internal.backends.simd;

/** Twenty-four rows of a matrix, from its tile of columns {@code first} up to, but without, {@code end}. */
final class Strip {
    final double[] values;
    final int first;
    final int end;

    /** The rows that are not padding. */
    final int rows;

    private final int origin;

    Strip(int first, int end, int rows) {
        this(new double[(end - first) * Layout.TILE], 0, first, end, rows);
    }

    /** A strip that lies in {@code values} from index {@code start}. */
    Strip(double[] values, int start, int first, int end, int rows) {
        this.values = values;
        this.first = first;
        this.end = end;
        this.rows = rows;
        this.origin = start - first * Layout.TILE;
    }

    /** The index at which a column of the matrix starts. */
    int at(int column) {
        return origin + column * Layout.WIDTH;
    }
}
