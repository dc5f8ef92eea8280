package org.stokrig.linalg;

/** A symmetric matrix that is computed on demand, straight into a backend's own layout. */
@FunctionalInterface
public interface SymmetricMatrix {
    /** Writes any block to {@code into}, from index {@code at}. May be called from several threads at once. */
    void read(Block block, double[] into, int at);

    /** A view of a square array that holds both triangles. */
    static SymmetricMatrix of(double[][] entries) {
        return (block, into, at) -> {
            for (int c = 0; c < block.columns(); c++) {
                System.arraycopy(entries[block.column() + c], block.row(), into, at + c * block.rows(), block.rows());
            }
        };
    }
}
