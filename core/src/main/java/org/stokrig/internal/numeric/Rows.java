package org.stokrig.internal.numeric;

/** Copies between arrays that hold rows of different widths. */
public final class Rows {
    private Rows() {}

    /** Copies {@code rows} runs of {@code width} values; each stride is the distance from one run to the next. */
    public static void copy(
            double[] from, int fromAt, int fromStride, double[] to, int toAt, int toStride, int rows, int width) {
        if (width == fromStride && width == toStride) {
            System.arraycopy(from, fromAt, to, toAt, rows * width);
        } else if (width == 1) {
            for (int i = 0; i < rows; i++) {
                to[toAt + i * toStride] = from[fromAt + i * fromStride];
            }
        } else {
            for (int i = 0; i < rows; i++) {
                System.arraycopy(from, fromAt + i * fromStride, to, toAt + i * toStride, width);
            }
        }
    }
}
