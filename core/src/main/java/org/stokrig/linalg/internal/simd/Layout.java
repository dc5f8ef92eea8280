package org.stokrig.linalg.internal.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The sizes of the storage. A matrix is cut into strips of {@link #WIDTH} rows, each held column after column, so that
 * the micro-kernel reads both its operands front to back.
 */
final class Layout {
    static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    /** Three vectors of eight lanes, and a whole number of triples of narrower ones. */
    static final int WIDTH = 24;

    /** The entries of a square tile of a strip. */
    static final int TILE = WIDTH * WIDTH;

    /** The columns that are finished at a time. */
    static final int STEP = 8;

    /** The tiles of depth in one call of the micro-kernel, and the tiles of columns that reuse them from cache. */
    static final int CHUNK = Integer.getInteger("chunk", 8);

    /** The most strips that one thread works on together, so that each strip it reads from memory serves them all. */
    static final int GROUP = Integer.getInteger("group", 4);

    private static final boolean MANY_REGISTERS = LANES == 8 || "aarch64".equals(System.getProperty("os.arch"));

    private Layout() {}

    /** The number of strips that hold {@code rows} rows. */
    static int strips(int rows) {
        return (rows + WIDTH - 1) / WIDTH;
    }

    /** C −= A·Bᵀ, on all rows of a strip and {@link #STEP} columns. */
    static void subtractProduct(double[] c, int cAt, double[] a, int aAt, double[] b, int bAt, int depth) {
        if (depth == 0) {
            return;
        }
        if (MANY_REGISTERS) {
            for (int r = 0; r < WIDTH; r += 3 * LANES) {
                WideProduct.subtract(c, cAt + r, a, aAt + r, b, bAt, depth);
            }
        } else {
            for (int r = 0; r < WIDTH; r += NarrowProduct.ROWS) {
                int half = NarrowProduct.COLUMNS;
                NarrowProduct.subtract(c, cAt + r, a, aAt + r, b, bAt, depth);
                NarrowProduct.subtract(c, cAt + r + half * WIDTH, a, aAt + r, b, bAt + half, depth);
            }
        }
    }
}
