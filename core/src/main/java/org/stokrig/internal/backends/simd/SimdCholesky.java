package org.stokrig.internal.backends.simd;

import static org.stokrig.internal.backends.simd.Layout.CACHED_STRIPS;
import static org.stokrig.internal.backends.simd.Layout.GROUP;
import static org.stokrig.internal.backends.simd.Layout.WIDTH;

import java.util.Arrays;
import org.stokrig.internal.backends.Progress;
import org.stokrig.internal.backends.StripSolver;
import org.stokrig.internal.numeric.Rows;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.BlockVisitor;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.SymmetricMatrix;

/**
 * Keeps the lower triangle alone, in strips. Each strip is read from the matrix by the first task that works on it.
 * Rows that pad the last strip are those of an identity matrix. Entries above the diagonal are never read.
 */
final class SimdCholesky extends Cholesky implements StripSolver {
    /** Below this order, some 150 µs of work, a helper thread wakes too late to be of use. */
    private static final int PARALLEL_ORDER = Layout.LANES == 8 ? 300 : 200;

    /**
     * Up to this many strips, it pays to read the factor twice as often and keep the right-hand sides in cache. That
     * made predictions 3% faster at m = 1000, and 4% slower at 1500.
     */
    private static final int NEAR_STRIPS = 48;

    private final Machine machine;
    private final TileMath math;
    private final Strip[] strips;
    private final double[] reciprocals;
    private final Substitution substitution;
    private final SimdInverse inverse;
    private final Sweep finished;
    private int factorisations;

    SimdCholesky(int order, int threads) {
        this(order, threads, Machine.REAL);
    }

    SimdCholesky(int order, int threads, Machine machine) {
        super(order, threads);
        this.machine = machine;
        strips = new Strip[Layout.strips(order)];
        Arrays.setAll(strips, s -> new Strip(0, s + 1, Math.min(WIDTH, order - s * WIDTH)));
        reciprocals = new double[strips.length * WIDTH];
        math = machine.math(reciprocals, order);
        finished = new Sweep(strips, math, Progress.NONE);
        substitution = new Substitution(strips, reciprocals, order, finished);
        inverse = new SimdInverse(order, usefulThreads(), finished, math, machine);
    }

    @Override
    public int preferredColumns() {
        return strips.length <= CACHED_STRIPS ? WIDTH : GROUP * WIDTH;
    }

    @Override
    protected int decompose(SymmetricMatrix matrix) {
        factorisations++;
        int threads = usefulThreads();
        Progress progress = machine.progress(threads, strips.length);
        Sweep sweep = new Sweep(strips, math, progress);
        machine.run(threads, Schedule.factorisation(strips.length, threads), task -> {
            try {
                if (task.firstTile() == 0) {
                    for (int s = task.from(); s < task.to(); s++) {
                        load(matrix, s);
                    }
                }
                sweep.run(strips, task);
            } catch (RuntimeException | Error thrown) {
                // Should the matrix throw, the threads behind this one must not wait for ever.
                progress.abandon();
                throw thrown;
            }
        });
        return NO_FAILURE;
    }

    private void load(SymmetricMatrix matrix, int s) {
        double[] values = strips[s].values;
        int first = s * WIDTH;
        int rows = Math.min(WIDTH, order() - first);
        matrix.read(new Block(first, rows, 0, first + rows), values, 0);
        if (rows < WIDTH) {
            for (int j = first + rows - 1; j >= 0; j--) {
                System.arraycopy(values, j * rows, values, j * WIDTH, rows);
                Arrays.fill(values, j * WIDTH + rows, (j + 1) * WIDTH, 0);
            }
            Arrays.fill(values, order() * WIDTH, values.length, 0);
            padFrom(order());
        }
    }

    private void padFrom(int row) {
        for (int i = row; i % WIDTH != 0; i++) {
            strips[i / WIDTH].values[i * WIDTH + i % WIDTH] = 1;
            reciprocals[i] = 1;
        }
    }

    @Override
    protected double lower(int row, int column) {
        return strips[row / WIDTH].values[column * WIDTH + row % WIDTH];
    }

    @Override
    protected void forward(double[] b, int columns) {
        substitution.forward(b, columns);
    }

    @Override
    public int stripWidth() {
        return WIDTH;
    }

    @Override
    public int stripLength() {
        return strips.length * Layout.TILE;
    }

    @Override
    public int stripsAtOnce() {
        return strips.length <= CACHED_STRIPS ? 1 : strips.length <= NEAR_STRIPS ? GROUP / 2 : GROUP;
    }

    @Override
    public void solveStrips(double[] values, int count) {
        Strip[] sides = new Strip[count];
        for (int s = 0; s < count; s++) {
            sides[s] = new Strip(values, s * stripLength(), 0, strips.length, WIDTH);
            Arrays.fill(values, sides[s].at(order()), (s + 1) * stripLength(), 0);
        }
        finished.run(sides, 0, count);
    }

    @Override
    protected void backward(double[] b, int columns) {
        substitution.backward(b, columns);
    }

    @Override
    protected void invert(BlockVisitor visitor) {
        inverse.visit(visitor, isReused());
    }

    @Override
    protected Cholesky copyWithRow(double[] factorRow) {
        int row = order();
        SimdCholesky larger = new SimdCholesky(row + 1, threads());
        for (int s = 0; s < strips.length; s++) {
            System.arraycopy(strips[s].values, 0, larger.strips[s].values, 0, strips[s].values.length);
        }
        Rows.copy(factorRow, 0, 1, larger.strips[row / WIDTH].values, row % WIDTH, WIDTH, row + 1, 1);
        System.arraycopy(reciprocals, 0, larger.reciprocals, 0, row);
        larger.reciprocals[row] = 1 / factorRow[row];
        larger.padFrom(row + 1);
        return larger;
    }

    /** A model factors its matrix once, where a search goes on. */
    private boolean isReused() {
        return factorisations > 1;
    }

    private int usefulThreads() {
        return order() < PARALLEL_ORDER ? 1 : threads();
    }
}
