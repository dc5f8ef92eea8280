package org.stokrig.internal.solver.vecchia;

import static org.stokrig.internal.backends.LaneMath.BATCH;

import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.backends.LaneMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.Rows;
import org.stokrig.internal.solver.Regression;
import org.stokrig.internal.solver.Sample;
import org.stokrig.linalg.Backend;

/**
 * The law of each value given its neighbours', at some parameters. Their product is Vecchia's approximation. It has a
 * sparse W with WᵀW ≈ A⁻¹, whose rows are the vectors b of {@link SetBatch}.
 *
 * @param placed the sample, by place
 * @param jitter what is added to each error, after the scale
 */
record Conditionals(
        Conditioning sets, Sample placed, Covariance covariance, double noiseScale, double jitter, Backend backend) {
    LaneMath lanes() {
        return BlockMath.of(backend).lanes();
    }

    /**
     * As {@link Regression.Whitening#whiten}, or NaN if a set's matrix has no sound factor.
     *
     * @param weights takes the entries of W, laid out as the sets are
     */
    double whiten(double[] b, int columns, double @Nullable [] weights) {
        int[] indices = sets.tree.indices;
        double[][] byPlace = new double[columns][indices.length];
        for (int column = 0; column < columns; column++) {
            for (int place = 0; place < indices.length; place++) {
                byPlace[column][place] = b[indices[place] * columns + column];
            }
        }
        return sum(columns, 1, (batch, first, sums) -> {
            batch.factor(first, byPlace);
            sums[0] += batch.logDeterminant();
            double[] row = weights == null ? null : batch.lastRow();
            for (int lane = 0; lane < batch.count(); lane++) {
                Rows.copy(
                        batch.table,
                        batch.order * batch.stride + batch.own + lane,
                        batch.stride,
                        b,
                        indices[first + lane] * columns,
                        1,
                        columns,
                        1);
                if (row != null && weights != null) {
                    Rows.copy(row, lane, BATCH, weights, (first + lane) * batch.order, 1, batch.order, 1);
                }
            }
        })[0];
    }

    /** Adds what the batch from a place on gives to some sums. */
    interface Term {
        void add(SetBatch batch, int first, double[] sums);
    }

    /** The sums over all batches, which do not depend on the number of threads. */
    double[] sum(int furtherRows, int length, Term term) {
        double[] total = new double[length];
        for (double[] part : Parallel.map(backend.threads(), sets.tasks(), task -> {
            SetBatch batch = new SetBatch(this, furtherRows);
            double[] sums = new double[length];
            for (int first = task * Conditioning.PLACES_PER_TASK; first < sets.end(task); first += BATCH) {
                term.add(batch, first, sums);
            }
            return sums;
        })) {
            for (int k = 0; k < length; k++) {
                total[k] += part[k];
            }
        }
        return total;
    }
}
