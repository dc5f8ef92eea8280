package org.stokrig.internal.sampling;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.stokrig.internal.numeric.Seeds;

/** The seeds in use. Those of a point count up from {@link Seeds#ofPoint}, so two points' seeds can meet by chance. */
public final class SeedBook {
    private final long seed;
    private final NavigableMap<Long, Block> blocks = new TreeMap<>();

    @SuppressWarnings("ArrayRecordComponent")
    private record Block(double[] x, long count) {}

    public SeedBook(long seed) {
        this.seed = seed;
    }

    /** Whether no other point uses any of the first {@code count} seeds of {@code x}. */
    public boolean isFree(double[] x, long count) {
        long first = Seeds.ofPoint(seed, x);
        Map.Entry<Long, Block> before = blocks.floorEntry(first);
        Long after = blocks.higherKey(first);
        return (after == null || after >= first + count)
                && (before == null
                        || before.getKey() + before.getValue().count() <= first
                        || Arrays.equals(before.getValue().x(), x));
    }

    /** Notes that the first {@code count} seeds of {@code x} are in use. */
    public void take(double[] x, long count) {
        blocks.merge(Seeds.ofPoint(seed, x), new Block(x, count), (old, more) -> old.count() < count ? more : old);
    }
}
