package org.stokrig.internal.numeric;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Splits one seed into independent ones, so that no result depends on the order in which tasks run. */
public final class Seeds {
    private Seeds() {}

    /** The seed of the task with this number. */
    public static long split(long seed, long task) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + task).nextLong();
    }

    /** The seed of the task with this name. */
    public static long split(long seed, String task) {
        return task.chars().asLongStream().reduce(split(seed, task.length()), Seeds::split);
    }

    /** The random numbers of one run. No other design, point or replication shares them. */
    public static RandomGenerator ofRun(long seed, String design, double[] x, int replication) {
        long atPoint = Arrays.stream(x).mapToLong(Double::doubleToLongBits).reduce(split(seed, design), Seeds::split);
        return new SplittableRandom(split(atPoint, replication));
    }
}
