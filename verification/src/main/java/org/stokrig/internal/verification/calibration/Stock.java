package org.stokrig.internal.verification.calibration;

import java.util.random.RandomGenerator;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * A shop that starts each day with {@code level} units. A day's demand is lognormal: the first covariate sets its
 * median, from 4 to 10, and the second its spread. A run gives two responses, and both have known means.
 */
record Stock(double level) {
    private static final int DAYS = 50;
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /**
     * The means over the days.
     *
     * @param cost the units left over
     * @param fill the share of a day's demand that is met, which is exactly 1 on most days
     */
    record Outcome(double cost, double fill) {}

    Outcome run(double[] x, RandomGenerator random) {
        double cost = 0;
        double fill = 0;
        for (int day = 0; day < DAYS; day++) {
            double demand = median(x) * Math.exp(spread(x) * random.nextGaussian());
            cost += Math.max(0, level - demand);
            fill += Math.min(1, level / demand);
        }
        return new Outcome(cost / DAYS, fill / DAYS);
    }

    /** From the partial moments of the lognormal law. */
    Outcome truth(double[] x) {
        double spread = spread(x);
        double z = Math.log(level / median(x)) / spread;
        double lift = Math.exp(spread * spread / 2);
        double met = NORMAL.cumulativeProbability(z);
        return new Outcome(
                level * met - median(x) * lift * NORMAL.cumulativeProbability(z - spread),
                met + level / median(x) * lift * NORMAL.survivalProbability(z + spread));
    }

    private static double median(double[] x) {
        return 4 + 6 * x[0];
    }

    private static double spread(double[] x) {
        return 0.2 + 0.4 * x[1];
    }
}
