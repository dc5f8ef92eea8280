package org.stokrig.internal.solver.vecchia;

import static org.stokrig.internal.backends.LaneMath.BATCH;

import java.util.Arrays;
import org.stokrig.internal.backends.LaneMath;
import org.stokrig.internal.covariance.PointBatch;
import org.stokrig.internal.numeric.Scratch;

/**
 * The matrices of {@link LaneMath#BATCH} conditioning sets, factored together. With a set's matrix as LLᵀ and its own
 * point last, the last row b of L⁻¹ turns the set's values into that point's standardised error given its neighbours.
 * For one task on one thread.
 *
 * <p>A missing neighbour, and a lane past the last place, is a point whose error is so large that it tells nothing.
 */
final class SetBatch {
    /** Over the variance of a value. Its inverse, and that one's square, are far from both rounding and underflow. */
    private static final double UNINFORMATIVE = 1e60;

    private static final Scratch POINTS = new Scratch();
    private static final Scratch TRIANGLE = new Scratch();
    private static final Scratch TABLE = new Scratch();

    final int order;

    /** The length of a row of the table. */
    final int stride;

    /** Where the entry of the sets' own points starts in a row. */
    final int own;

    /** The factors, then L⁻¹ times each column of values, and then spare rows. */
    final double[] table;

    private final Conditionals all;
    private final LaneMath lanes;
    private final PointBatch points;
    private final double[] triangle;
    private final double[] lastRow;
    private final int[] members;
    private int first;
    private int count;

    SetBatch(Conditionals all, int furtherRows) {
        this.all = all;
        lanes = all.lanes();
        order = all.sets().order;
        stride = order * BATCH;
        own = stride - BATCH;
        int dimension = all.placed().dimension();
        points = new PointBatch(POINTS.atLeast(dimension * stride), dimension, order);
        triangle = TRIANGLE.atLeast(LaneMath.triangle(order));
        table = TABLE.atLeast((order + furtherRows) * stride);
        lastRow = new double[stride];
        members = new int[stride];
    }

    /** The number of lanes that hold a place. */
    int count() {
        return count;
    }

    /** Factors the sets from a place on, and solves for each column of values, which are given by place. */
    void factor(int place, double[][] columns) {
        first = place;
        count = Math.min(BATCH, all.placed().size() - first);
        findMembers();
        for (int j = 0; j < points.dimension(); j++) {
            gather(all.placed().x()[j], points.x(), points.start(j));
        }
        all.covariance().fill(points, triangle);
        for (int i = 0; i < order; i++) {
            System.arraycopy(triangle, LaneMath.triangle(i), table, i * stride, (i + 1) * BATCH);
        }
        addErrors();
        for (int column = 0; column < columns.length; column++) {
            gather(columns[column], table, (order + column) * stride);
        }
        lanes.factor(table, order, order + columns.length);
    }

    /** One that is missing is given as the complement of a place that stands in for it. */
    private void findMembers() {
        int[] sets = all.sets().sets;
        for (int lane = 0; lane < BATCH; lane++) {
            for (int i = 0; i < order; i++) {
                int place = lane < count ? sets[(first + lane) * order + i] : Conditioning.NONE;
                members[i * BATCH + lane] = place == Conditioning.NONE ? ~first : place;
            }
        }
    }

    private void gather(double[] byPlace, double[] into, int at) {
        for (int k = 0; k < stride; k++) {
            into[at + k] = byPlace[members[k] ^ (members[k] >> 31)];
        }
    }

    private void addErrors() {
        double[] errors = all.placed().errors();
        for (int k = 0; k < stride; k++) {
            int diagonal = k / BATCH * stride + k;
            table[diagonal] += members[k] >= 0
                    ? all.noiseScale() * errors[members[k]] + all.jitter()
                    : UNINFORMATIVE * (table[diagonal] + all.noiseScale() * errors[first] + all.jitter());
        }
    }

    /** The sum of the logarithms of the conditional variances, or NaN if a pivot is mostly rounding error. */
    double logDeterminant() {
        double rounding = order * 0x1p-53;
        for (int k = 0; k < stride; k++) {
            double inverse = table[k / BATCH * stride + k];
            if (!(inverse * inverse * rounding * triangle[LaneMath.triangle(k / BATCH) + k] < 1)) {
                return Double.NaN;
            }
        }
        double sum = 0;
        for (int lane = 0; lane < count; lane++) {
            sum -= 2 * Math.log(table[(order - 1) * stride + own + lane]);
        }
        return sum;
    }

    /** The vector b. The next call overwrites it. */
    double[] lastRow() {
        Arrays.fill(lastRow, 0, own, 0);
        Arrays.fill(lastRow, own, stride, 1);
        lanes.solveUpper(table, order, lastRow);
        return lastRow;
    }

    /** Writes L⁻¹(∂A/∂log θ)b to the rows from {@code row}, for each shape parameter and last the errors' scale. */
    void solveSlopes(int row) {
        double[] b = lastRow();
        int noise = row + all.covariance().shapeCount();
        all.covariance().multiplySlopes(points, triangle, b, table, row * stride);
        for (int k = 0; k < stride; k++) {
            table[noise * stride + k] =
                    members[k] >= 0 ? all.noiseScale() * all.placed().errors()[members[k]] * b[k] : 0;
        }
        lanes.solveLower(table, order, row, noise + 1);
    }
}
