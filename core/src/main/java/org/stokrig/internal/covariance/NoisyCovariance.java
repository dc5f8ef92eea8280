package org.stokrig.internal.covariance;

import org.stokrig.linalg.Block;
import org.stokrig.linalg.SymmetricMatrix;

/**
 * The covariance matrix of a sample: the kernel's, with an addition to each diagonal entry.
 *
 * @param x the points, as {@link Coordinates}
 */
@SuppressWarnings("ArrayRecordComponent")
public record NoisyCovariance(Covariance covariance, double[][] x, double[] additions) implements SymmetricMatrix {
    @Override
    public void read(Block block, double[] into, int at) {
        covariance.fill(x, x, block, into, at);
        int end = Math.min(block.row() + block.rows(), block.column() + block.columns());
        for (int i = Math.max(block.row(), block.column()); i < end; i++) {
            into[at + (i - block.column()) * block.rows() + i - block.row()] += additions[i];
        }
    }
}
