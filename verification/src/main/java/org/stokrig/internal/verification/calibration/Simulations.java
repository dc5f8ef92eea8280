package org.stokrig.internal.verification.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Erfc;

/** Simulations that break a Gaussian process's assumptions, each in its own way. */
public final class Simulations {
    private static final ToDoubleFunction<RandomGenerator> NORMAL = RandomGenerator::nextGaussian;

    private static final int BATCH = 20;

    public static final Simulation STEEP = new Simulation(
            "steep", 1, 20, 5, Simulations::steep, (x, random) -> steep(x) * Math.exp(random.nextGaussian(-0.32, 0.8)));

    public static final Simulation RARE_LOSS = new Simulation(
            "rare-loss",
            1,
            60,
            10,
            x -> 11.5 + 2 * x[0],
            (x, random) -> 10 + 2 * x[0] + 0.5 * random.nextGaussian() + (random.nextDouble() < 0.03 ? 50 : 0));

    static final Simulation SERVICE = new Simulation(
            "service",
            2,
            40,
            10,
            x -> 1 - 0.2 * shortage(x),
            (x, random) -> random.nextDouble() < shortage(x) ? 1 - random.nextDouble(0.4) : 1);

    /** Those that the default fit's constants were chosen on. */
    public static final List<Simulation> TUNED = List.of(
            new Simulation("queue", 1, 80, 10, x -> 1 / (5.8 - 4 * x[0]), Simulations::timeInQueue),
            Simulation.additive("wave", 1, 12, 4, x -> Math.sin(9 * x[0]) + x[0], x -> 0.8, NORMAL),
            Simulation.additive("branin", 2, 20, 5, Simulations::branin, x -> 0.2 + 0.4 * x[0], NORMAL),
            Simulation.additive(
                    "ripple-skewed", 3, 60, 5, Simulations::ripple, x -> 0.2 + 0.4 * x[0], Simulations::lognormal),
            Simulation.additive("friedman", 8, 50, 3, Simulations::friedman, x -> 1.5, NORMAL),
            new Simulation(
                    "chance", 2, 60, 8, Simulations::chance, (x, random) -> random.nextDouble() < chance(x) ? 1 : 0),
            STEEP,
            RARE_LOSS,
            SERVICE,
            Simulation.additive(
                    "wide",
                    35,
                    50,
                    1,
                    x -> Arrays.stream(x).map(value -> value + value * value).sum(),
                    x -> 0.3,
                    NORMAL),
            new Simulation(
                    "overtime",
                    1,
                    25,
                    8,
                    Simulations::overtime,
                    (x, random) -> Math.max(0, 5 * x[0] - 3.5 + random.nextGaussian())));

    /** Those that had no say in any constant. */
    public static final List<Simulation> HELD_OUT = List.of(
            new Simulation("counts", 2, 50, 4, Simulations::rate, (x, random) -> poisson(rate(x), random)),
            new Simulation(
                    "lifetime",
                    3,
                    120,
                    1,
                    Simulations::lifetime,
                    (x, random) -> lifetime(x) * random.nextExponential()),
            new Simulation(
                    "profit",
                    2,
                    40,
                    6,
                    x -> 50 - collapse(x),
                    (x, random) -> 50 - collapse(x) * (random.nextExponential() + random.nextExponential()) / 2),
            Simulation.additive(
                    "screening", 20, 60, 2, x -> 4 * Math.sin(3 * x[0]) + 6 * x[1] * x[2], x -> 0.5, NORMAL),
            Simulation.additive(
                    "heavy-tails",
                    2,
                    40,
                    4,
                    x -> Math.cos(4 * x[0]) + 2 * x[1],
                    x -> 0.6,
                    random -> random.nextGaussian() / Math.sqrt(random.nextExponential() + random.nextExponential())),
            new Simulation("claims", 2, 45, 6, x -> 3 * claimRate(x), Simulations::claims),
            new Simulation(
                    "congestion",
                    2,
                    30,
                    4,
                    Simulations::delay,
                    (x, random) -> delay(x) * Math.exp(random.nextGaussian(-0.125, 0.5))),
            new Simulation(
                    "yield",
                    3,
                    50,
                    4,
                    Simulations::goodShare,
                    (x, random) -> random.doubles(BATCH)
                                    .filter(draw -> draw < goodShare(x))
                                    .count()
                            / (double) BATCH),
            Simulation.additive("sum-of-many", 15, 45, 2, Simulations::fadingSum, x -> 0.2, NORMAL));

    static final List<Simulation> ALL =
            Stream.concat(TUNED.stream(), HELD_OUT.stream()).toList();

    private Simulations() {}

    private static double lognormal(RandomGenerator random) {
        return (Math.exp(random.nextGaussian()) - Math.sqrt(Math.E)) / Math.sqrt(Math.E * Math.E - Math.E);
    }

    /** The mean time in an M/M/1 queue of 36 customers, after 500. */
    private static double timeInQueue(double[] x, RandomGenerator random) {
        double wait = 0;
        double total = 0;
        for (int customer = 0; customer < 536; customer++) {
            double stay = wait + random.nextExponential() / 6.3;
            total += customer >= 500 ? stay : 0;
            wait = Math.max(0, stay - random.nextExponential() / (0.5 + 4 * x[0]));
        }
        return total / 36;
    }

    private static double branin(double[] x) {
        double a = 15 * x[0] - 5;
        double valley = 15 * x[1] - 5.1 * a * a / (4 * Math.PI * Math.PI) + 5 * a / Math.PI - 6;
        return (valley * valley + 10 * (1 - 1 / (8 * Math.PI)) * Math.cos(a) + 10) / 50;
    }

    private static double ripple(double[] x) {
        return Math.sin(5 * x[0]) * Math.cos(3 * x[1]) + x[2] * x[2];
    }

    private static double friedman(double[] x) {
        return 10 * Math.sin(Math.PI * x[0] * x[1]) + 20 * Math.pow(x[2] - 0.5, 2) + 10 * x[3] + 5 * x[4];
    }

    private static double chance(double[] x) {
        return 1 / (1 + Math.exp(4 - 4 * x[0] - 3 * x[1] * x[1]));
    }

    private static double steep(double[] x) {
        return Math.pow(100, Math.pow(x[0], 4));
    }

    /** The share of runs in which a fill rate falls short of 1. */
    private static double shortage(double[] x) {
        return 1 / (1 + Math.exp(9 - 6 * x[0] - 5 * x[1]));
    }

    private static double rate(double[] x) {
        return 0.05 + 6 * x[0] * x[0] * x[1];
    }

    private static double poisson(double mean, RandomGenerator random) {
        int count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }

    private static double lifetime(double[] x) {
        return 2 + 20 * x[0] * x[0] + 5 * x[1];
    }

    private static double collapse(double[] x) {
        return 1 / (1.05 - 0.6 * x[0] - 0.4 * x[1]);
    }

    private static double claimRate(double[] x) {
        return 0.5 + 2 * x[0] + 1.5 * Math.pow(Math.sin(Math.PI * x[1]), 2);
    }

    /** The sum of a Poisson number of lognormal claims with the mean 3. */
    private static double claims(double[] x, RandomGenerator random) {
        return DoubleStream.generate(() -> 3 * Math.exp(random.nextGaussian(-0.5, 1)))
                .limit((long) poisson(claimRate(x), random))
                .sum();
    }

    /** A road's travel time, which climbs with the fourth power of its traffic over its capacity. */
    private static double delay(double[] x) {
        return 1 + 2 * Math.pow((0.2 + 1.3 * x[0]) / (1.2 - 0.5 * x[1]), 4);
    }

    /** The chance that one item of a batch is good. */
    private static double goodShare(double[] x) {
        return 1 / (1 + Math.exp(-5 + 3 * x[0] + 8 * Math.pow(x[1] - 0.4, 2) + x[0] * x[2]));
    }

    /** Every covariate matters, each less than the one before. */
    private static double fadingSum(double[] x) {
        return IntStream.range(0, x.length)
                .mapToDouble(j -> 3 * Math.sin(2.5 * x[j] + j) / (j + 1))
                .sum();
    }

    /** The mean of the positive part of a normal value. */
    private static double overtime(double[] x) {
        double excess = 5 * x[0] - 3.5;
        return excess * Erfc.value(-excess / Math.sqrt(2)) / 2
                + Math.exp(-excess * excess / 2) / Math.sqrt(2 * Math.PI);
    }
}
