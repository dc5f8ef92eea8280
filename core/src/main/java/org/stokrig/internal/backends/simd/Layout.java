package org.stokrig.internal.backends.simd;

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

    /**
     * A cast to this tells C2 the class of a vector whose methods are called. Otherwise it relies on type profiles in
     * the JDK, and when those fail it puts the vectors on the heap, which can double the time of a whole run. A loop
     * that may be compiled before the JDK has any profile needs the cast on its operands too.
     */
    static final Class<? extends DoubleVector> EXACT = SPECIES.vectorType().asSubclass(DoubleVector.class);

    /** Three vectors of eight lanes, and a whole number of triples of narrower ones. */
    static final int WIDTH = 24;

    /** The entries of a square tile of a strip. */
    static final int TILE = WIDTH * WIDTH;

    /**
     * Masking with this proves to C2 that no index overflows, so that a micro-kernel's constant offsets fold into its
     * addresses. A strip of 2²⁹ entries would belong to a matrix of 22 million rows.
     */
    static final int INDEX_BITS = (1 << 29) - 1;

    /** The columns that are finished at a time. */
    static final int STEP = 8;

    /**
     * The tiles of depth in one tile product, and the tiles of columns that reuse them from cache. At m = 4000 with
     * AVX-512, 16 was a quarter faster than 8.
     */
    static final int CHUNK = 16;

    /**
     * The most strips that one thread works on together, so that each strip it reads from memory serves them all. At m
     * = 4000, 8 was up to a tenth faster than 4, and 16 no better.
     */
    static final int GROUP = 8;

    /** Up to this many strips the whole factor stays in cache, and grouping gains nothing. */
    static final int CACHED_STRIPS = 16;

    /**
     * The narrow kernel passes over a tile's operands twelve times, so both must fit a level 1 cache of 32 KiB. A depth
     * of 192 was a fifth slower.
     */
    private static final int NARROW_DEPTH = 64;

    private static final boolean MANY_REGISTERS = LANES == 8 || "aarch64".equals(System.getProperty("os.arch"));

    private Layout() {}

    /** The number of strips that hold {@code rows} rows. */
    static int strips(int rows) {
        return (rows + WIDTH - 1) / WIDTH;
    }

    /**
     * C −= A·Bᵀ on a tile, to a depth of whole tiles. Rows from {@code rows} on and columns from {@code columns} on are
     * padding, and may be left as they are.
     */
    static void subtractTile(
            double[] c, int cAt, double[] a, int aAt, double[] b, int bAt, int depth, int rows, int columns) {
        if (MANY_REGISTERS) {
            for (int j = 0; j < columns; j += STEP) {
                subtractStep(c, cAt + j * WIDTH, a, aAt, b, bAt + j, depth);
            }
            return;
        }
        for (int k = 0; k < depth; k += NARROW_DEPTH) {
            int part = Math.min(NARROW_DEPTH, depth - k);
            for (int j = 0; j < columns; j += 6) {
                for (int r = 0; r < rows; r += NarrowProduct.ROWS) {
                    NarrowProduct.subtractSix(
                            c, cAt + j * WIDTH + r, a, aAt + k * WIDTH + r, b, bAt + k * WIDTH + j, part);
                }
            }
        }
    }

    /** C −= A·Bᵀ on all rows of a strip and {@link #STEP} columns. */
    static void subtractStep(double[] c, int cAt, double[] a, int aAt, double[] b, int bAt, int depth) {
        if (depth <= 0) {
            return;
        }
        if (MANY_REGISTERS) {
            for (int r = 0; r < WIDTH; r += 3 * LANES) {
                WideProduct.subtract(c, cAt + r, a, aAt + r, b, bAt, depth);
            }
            return;
        }
        for (int j = 0; j < STEP; j += 4) {
            for (int r = 0; r < WIDTH; r += NarrowProduct.ROWS) {
                NarrowProduct.subtractFour(c, cAt + j * WIDTH + r, a, aAt + r, b, bAt + j, depth);
            }
        }
    }
}
