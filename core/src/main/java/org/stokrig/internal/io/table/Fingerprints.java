package org.stokrig.internal.io.table;

/** A set of 64-bit hashes in bounded memory, which starts afresh when it is full; and the making of such hashes. */
final class Fingerprints {
    /** Rounding of this many of a number's last bits does not make another point. */
    private static final int ROUNDING_BITS = 6;

    private long[] slots = new long[64];
    private int size;

    /** Says whether the hash is new. */
    boolean add(long hash) {
        if (2 * size == slots.length) {
            long[] old = slots;
            slots = new long[size < Limits.REMEMBERED_RUNS ? 2 * old.length : old.length];
            size = 0;
            for (int i = 0; i < old.length && slots.length > old.length; i++) {
                if (old[i] != 0) {
                    add(old[i]);
                }
            }
        }
        int slot = slotOf(hash);
        boolean isNew = slots[slot] == 0;
        slots[slot] = hash | 1;
        size += isNew ? 1 : 0;
        return isNew;
    }

    boolean contains(long hash) {
        return slots[slotOf(hash)] != 0;
    }

    private int slotOf(long hash) {
        int slot = (int) (hash >>> 32) & (slots.length - 1);
        while (slots[slot] != 0 && slots[slot] != (hash | 1)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    /** The hash of some cells of a row, continuing from {@code start}. */
    static long of(long start, Row row, int[] columns) {
        long hash = start;
        for (int column : columns) {
            String cell = row.cell(column);
            for (int i = 0; i < cell.length(); i++) {
                hash = (hash ^ cell.charAt(i)) * 0x100000001B3L;
            }
            hash = mix(hash, cell.length());
        }
        return hash;
    }

    static long of(double[] point) {
        long hash = 0;
        for (double value : point) {
            hash = mix(hash, (Double.doubleToRawLongBits(value + 0.0) + (1 << (ROUNDING_BITS - 1))) >> ROUNDING_BITS);
        }
        return hash;
    }

    static long of(String design, double[] point) {
        return mix(of(point), design.hashCode());
    }

    /** With the finaliser of SplitMix64. */
    static long mix(long hash, long value) {
        long z = hash + 0x9E3779B97F4A7C15L * (value + 1);
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
