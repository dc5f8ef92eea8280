package org.stokrig.internal.backends.jblas;

import org.jblas.NativeBlas;
import org.jblas.util.Logger;
import org.stokrig.internal.backends.LibraryVersion;

/** Every call into jBLAS. They share one lock, because concurrent calls return wrong factors. */
final class Jblas {
    private Jblas() {}

    /** Loads the native library, and describes it. */
    static String load() {
        // Otherwise it lists its temporary files on standard error at exit.
        Logger.getLogger().setLevel(Logger.ERROR);
        // jBLAS swallows a failure to load, so only a call shows it.
        factorLower(new double[] {1}, 1);
        return "jBLAS " + LibraryVersion.of(NativeBlas.class);
    }

    static boolean isMissing(LinkageError error) {
        return error.getCause() instanceof ClassNotFoundException;
    }

    /** LAPACK's dpotrf, on a column-major array. */
    static synchronized int factorLower(double[] a, int order) {
        return NativeBlas.dpotrf('L', order, a, 0, order);
    }

    /** C += AᵀA, for a column-major A with {@code order} columns. */
    static synchronized void addGram(double[] a, int order, int depth, double[] c) {
        NativeBlas.dgemm('T', 'N', order, order, depth, 1, a, 0, depth, a, 0, depth, 1, c, 0, order);
    }

    /** C −= A·op(B), on column-major arrays; {@code operation} is 'N', or 'T' for the transpose. */
    static synchronized void subtractProduct(
            int rows, int columns, int depth, double[] a, char operation, double[] b, double[] c) {
        int leading = operation == 'N' ? depth : columns;
        NativeBlas.dgemm('N', operation, rows, columns, depth, -1, a, 0, rows, b, 0, leading, 1, c, 0, rows);
    }
}
