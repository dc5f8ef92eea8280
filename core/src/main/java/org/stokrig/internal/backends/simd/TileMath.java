package org.stokrig.internal.backends.simd;

/** The arithmetic on tiles, apart from the order in which it is done, so that the order can be replayed alone. */
interface TileMath {
    /** C −= A·Bᵀ, summed over the tiles {@code firstTile} up to, but without, {@code endTile} of both strips. */
    void subtract(double[] c, int at, Strip a, Strip b, int firstTile, int endTile);

    /** Divides a tile of X by the diagonal tile of a strip of L. Where X is that strip, it factors the tile. */
    void divide(Strip x, Strip l, int tile);
}
