package org.stokrig.internal.backends.openblas;

import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;
import org.stokrig.internal.failure.LackOfMemoryException;
import org.stokrig.linalg.Block;

/**
 * A column-major matrix outside the heap. It comes from plain {@code malloc}: a caller's open {@code PointerScope}
 * would adopt and free what JavaCPP's constructors allocate, and those also count it against a limit of their own.
 */
final class NativeMatrix implements AutoCloseable {
    /** A cache line, on which OpenBLAS's kernels are fastest. */
    private static final int ALIGNMENT = 64;

    private final Pointer allocation;
    private final DoublePointer entries;
    private final int stride;

    NativeMatrix(int stride, int columns) {
        long bytes = bytes(stride, columns);
        allocation = Pointer.malloc(bytes + ALIGNMENT);
        if (allocation == null || allocation.isNull()) {
            throw new LackOfMemoryException("the system has no " + bytes / 1_000_000 + " MB left for a matrix");
        }
        entries = new DoublePointer(allocation).getPointer((-allocation.address() & (ALIGNMENT - 1)) / Double.BYTES);
        this.stride = stride;
    }

    static long bytes(int stride, int columns) {
        return (long) Double.BYTES * stride * columns;
    }

    /** The distance from one column to the next, which BLAS calls the leading dimension. */
    int stride() {
        return stride;
    }

    /** A new view, because a pointer's position is not safe to share between threads. */
    DoublePointer at(int row, int column) {
        return new DoublePointer(entries).position(index(row, column));
    }

    double get(int row, int column) {
        return entries.get(index(row, column));
    }

    void put(Block block, double[] values) {
        // Through a buffer, as a call of the pointer's for each short column would cost as much as computing it.
        DoubleBuffer buffer = at(block.row(), block.column())
                .limit(index(block.row() + block.rows(), block.column() + block.columns() - 1))
                .asByteBuffer()
                .asDoubleBuffer();
        for (int j = 0; j < block.columns(); j++) {
            buffer.put(j * stride, values, j * block.rows(), block.rows());
        }
    }

    private long index(int row, int column) {
        return (long) column * stride + row;
    }

    @Override
    public void close() {
        Pointer.free(allocation);
    }
}
