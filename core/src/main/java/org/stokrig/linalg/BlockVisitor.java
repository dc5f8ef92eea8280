package org.stokrig.linalg;

/**
 * Receives a symmetric matrix in blocks, so that it need not be stored.
 *
 * <p>Each entry on or below the diagonal arrives exactly once. A block may reach above the diagonal; those entries are
 * to be ignored. Calls may come from several threads, but blocks with the same first row come one after another and in
 * a fixed order, so sums kept per first row are reproducible.
 */
@FunctionalInterface
public interface BlockVisitor {
    /** Takes one block, which lies in {@code values} from index {@code at} and is valid during the call. */
    void visit(Block block, double[] values, int at);
}
