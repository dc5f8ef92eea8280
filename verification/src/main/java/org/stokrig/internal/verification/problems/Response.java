package org.stokrig.internal.verification.problems;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.stokrig.internal.failure.BadInputException;

/**
 * The paper's three responses, each for the designs 1 to 10. The samplers are those of Commons RNG, since the JDK's own
 * may give other values in another release.
 */
public enum Response {
    /** Σ (xₗ − i)², with normal noise of variance 2. */
    DE_JONG {
        @Override
        double mean(int design, double[] x) {
            return squaredDistance(design, x);
        }
    },

    /** Σ (xₗ − i)²/4000 − Π cos((xₗ − i)/√l) + 1, with normal noise of variance 2. */
    GRIEWANK {
        @Override
        double mean(int design, double[] x) {
            double product = 1;
            for (int l = 0; l < x.length; l++) {
                product *= Math.cos((x[l] - design) / Math.sqrt(l + 1.0));
            }
            return squaredDistance(design, x) / 4000 - product + 1;
        }
    },

    /**
     * The cost of an M/M/1 queue with arrival rate x and service rate λ = 6 + 0.3i: the time in the system plus 0.1λ,
     * and at most 2.5. The mean is the paper's, which caps the steady-state cost and not that of each run.
     */
    QUEUE {
        @Override
        double mean(int design, double[] x) {
            double rate = serviceRate(design);
            return arrivalRate(x) < rate ? cost(1 / (rate - x[0]), rate) : GREATEST_COST;
        }

        @Override
        double run(int design, double[] x, RandomGenerator random) {
            if (arrivalRate(x) >= serviceRate(design)) {
                return GREATEST_COST;
            }
            ContinuousSampler exponential = ZigguratSampler.Exponential.of(random::nextLong);
            return runQueue(design, x[0], exponential::sample, exponential::sample);
        }
    };

    private static final double NOISE_DEVIATION = Math.sqrt(2);
    private static final int WARM_UP_CUSTOMERS = 500;
    private static final int MEASURED_CUSTOMERS = 36;
    private static final double GREATEST_COST = 2.5;
    private static final double COST_PER_RATE = 0.1;

    /** The customers of one run of the queue. */
    public static final int QUEUE_CUSTOMERS = WARM_UP_CUSTOMERS + MEASURED_CUSTOMERS;

    /** One run of the queue. Each customer takes a standard exponential value from each of the two sources. */
    public static double runQueue(int design, double arrivalRate, DoubleSupplier gaps, DoubleSupplier services) {
        double rate = serviceRate(design);
        double meanGap = 1 / arrivalRate;
        double meanService = 1 / rate;
        double timeInSystem = 0;
        double total = 0;
        for (int customer = 0; customer < QUEUE_CUSTOMERS; customer++) {
            // Lindley's recursion: a customer waits for whatever is left of the last one's stay.
            double wait = Math.max(0, timeInSystem - meanGap * gaps.getAsDouble());
            timeInSystem = wait + meanService * services.getAsDouble();
            total += customer < WARM_UP_CUSTOMERS ? 0 : timeInSystem;
        }
        return cost(total / MEASURED_CUSTOMERS, rate);
    }

    abstract double mean(int design, double[] x);

    double run(int design, double[] x, RandomGenerator random) {
        return mean(design, x)
                + NOISE_DEVIATION
                        * ZigguratSampler.NormalizedGaussian.of(random::nextLong)
                                .sample();
    }

    private static double squaredDistance(int design, double[] x) {
        return Arrays.stream(x)
                .map(value -> (value - design) * (value - design))
                .sum();
    }

    private static double serviceRate(int design) {
        return 6 + 0.3 * design;
    }

    private static double arrivalRate(double[] x) {
        if (!(x[0] > 0)) {
            throw new BadInputException("the queue's arrival rate x1 must be positive, not " + x[0]);
        }
        return x[0];
    }

    private static double cost(double timeInSystem, double serviceRate) {
        return Math.min(timeInSystem + COST_PER_RATE * serviceRate, GREATEST_COST);
    }
}
