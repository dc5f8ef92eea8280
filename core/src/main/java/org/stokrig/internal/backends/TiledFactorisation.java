package org.stokrig.internal.backends;

import java.util.concurrent.atomic.AtomicInteger;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.WorkScope;
import org.stokrig.linalg.Block;

/**
 * The Cholesky factorisation on square tiles, over a library's own routines. It shares a serial library's work among
 * our threads, and keeps each call into the library short enough for an interrupt to be seen.
 *
 * <p>A task finishes one tile, and tasks go down each column of tiles in turn. So the next column begins while the last
 * one ends, and each sum has the same order with any number of threads.
 */
public final class TiledFactorisation {
    /** What {@link #run} and {@link Tiles#factor} return when they met no bad pivot. */
    public static final int NO_FAILURE = -1;

    private final Tiles tiles;
    private final int order;
    private final int side;
    private final int depth;
    private final Progress progress;
    private final AtomicInteger failedRow = new AtomicInteger(NO_FAILURE);
    private volatile boolean abandoned;

    /** A library's routines on the tiles of one matrix. L(rows, columns) is a part of the factor. */
    public interface Tiles {
        /** Reads the tile from the matrix, unless all were read beforehand. */
        default void load(Block tile) {}

        /** Takes L(the tile's rows, from..to)·L(the tile's columns, from..to)ᵀ from the tile. */
        void subtract(Block tile, int from, int to);

        /** Factors a tile on the diagonal. Returns the row of the matrix at which that failed, or NO_FAILURE. */
        int factor(Block tile);

        /** Multiplies a tile by the inverse transpose of the factored tile above it on the diagonal. */
        void divide(Block tile);
    }

    /**
     * A factorisation to be run once.
     *
     * @param side the rows and columns of a tile
     * @param depth the most columns in one call of {@link Tiles#subtract}
     */
    public TiledFactorisation(Tiles tiles, int order, int side, int depth) {
        this.tiles = tiles;
        this.order = order;
        this.side = side;
        this.depth = depth;
        this.progress = new SharedProgress(count());
    }

    /** Returns the row at which the factorisation stopped, or {@link #NO_FAILURE}. */
    public int run(int threads) {
        int count = count();
        int[] rows = new int[count * (count + 1) / 2];
        int[] columns = new int[rows.length];
        for (int column = 0, task = 0; column < count; column++) {
            for (int row = column; row < count; row++, task++) {
                rows[task] = row;
                columns[task] = column;
            }
        }
        Parallel.forEach(Math.min(threads, count - 1), rows.length, task -> {
            try {
                finish(rows[task], columns[task]);
            } catch (RuntimeException | Error thrown) {
                abandon();
                throw thrown;
            }
        });
        return failedRow.get();
    }

    private void finish(int row, int column) {
        if (abandoned) {
            return;
        }
        Block tile = new Block(row * side, extent(row), column * side, extent(column));
        tiles.load(tile);
        if (!await(row, column) || !await(column, column)) {
            return;
        }
        for (int from = 0; from < tile.column(); from += depth) {
            WorkScope.stopIfInterrupted();
            tiles.subtract(tile, from, Math.min(tile.column(), from + depth));
        }
        if (row == column) {
            int failure = tiles.factor(tile);
            if (failure != NO_FAILURE) {
                failedRow.set(failure);
                abandon();
            }
        } else if (await(column, column + 1)) {
            tiles.divide(tile);
        }
        progress.publish(row, column + 1);
    }

    /** Waits for the first tiles of a row, and tells whether the work goes on. */
    private boolean await(int row, int count) {
        progress.await(row, count);
        return !abandoned;
    }

    private void abandon() {
        abandoned = true;
        progress.abandon();
    }

    private int count() {
        return (order + side - 1) / side;
    }

    private int extent(int index) {
        return Math.min(side, order - index * side);
    }
}
