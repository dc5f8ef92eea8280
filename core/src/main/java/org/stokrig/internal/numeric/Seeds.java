package org.stokrig.internal.numeric;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Splits one seed into independent ones, so that no result depends on the order in which tasks run. */
public final class Seeds {
    private static final long FIRST_SEEDS = (1L << 31) - (1L << 24);

    private Seeds() {}

    /** The seed of the task with this number. */
    public static long split(long seed, long task) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + task).nextLong();
    }

    /** The seed of the task with this name. */
    public static long split(long seed, String task) {
        return task.chars().asLongStream().reduce(split(seed, task.length()), Seeds::split);
    }

    /**
     * The seed that a simulator gets for the first run of any design at a point; later runs count up from it. It is
     * positive, and leaves room for 2²⁴ runs below 2³¹, as many simulators take no larger seed.
     */
    public static long ofPoint(long seed, double[] x) {
        long mixed = Arrays.stream(x)
                .mapToLong(value -> Double.doubleToLongBits(value + 0.0))
                .reduce(split(seed, "point"), Seeds::split);
        return 1 + Math.floorMod(mixed, FIRST_SEEDS);
    }

    /** The random numbers of one run. No other design, point or replication shares them. */
    public static RandomGenerator ofRun(long seed, String design, double[] x, int replication) {
        return new SplittableRandom(ofStream(seed, design, x, replication));
    }

    /** The seed of {@link #ofRun}. */
    public static long ofStream(long seed, String design, double[] x, int replication) {
        long atPoint = Arrays.stream(x).mapToLong(Double::doubleToLongBits).reduce(split(seed, design), Seeds::split);
        return split(atPoint, replication);
    }
}
