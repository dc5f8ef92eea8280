package org.stokrig.internal.verification.loop;

import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.stokrig.theory.CovariateLaw;

/** Designs whose true means are known, and of which the least is best. */
enum LoopProblem {
    /**
     * Cakmak, Wang, Gao and Zhou's test: the designs set the first input of Branin's function, and the law the second.
     */
    BRANIN(10, 4, 1, 20, 0.1, 0.05) {
        @Override
        CovariateLaw law() {
            return CovariateLaw.uniform(0, 15);
        }

        @Override
        double mean(int design, double[] x) {
            double a = -5 + 15.0 * design / 9;
            double valley = x[0] - 5.1 * a * a / (4 * Math.PI * Math.PI) + 5 * a / Math.PI - 6;
            return (valley * valley + 10 * (1 - 1 / (8 * Math.PI)) * Math.cos(a) + 10) * 100 / 285;
        }

        @Override
        double run(int design, double[] x, RandomGenerator random) {
            return mean(design, x) + 3 * random.nextGaussian();
        }
    },

    /**
     * The mean cost of five days with a stock of 30, 40, … or 80. The covariates are the mean of a lognormal demand and
     * the cost of a unit short; a unit left over costs 1. The cost is skewed, and its noise varies widely.
     */
    NEWSVENDOR(6, 5, 2, 60, 2, 0.1) {
        private static final double SPREAD = 0.3;
        private static final int DAYS = 5;

        @Override
        CovariateLaw law() {
            return CovariateLaw.product(List.of(CovariateLaw.uniform(20, 60), CovariateLaw.uniform(2, 10)));
        }

        @Override
        double mean(int design, double[] x) {
            NormalDistribution normal = NormalDistribution.of(0, 1);
            double stock = 30 + 10.0 * design;
            double z = Math.log(x[0] / stock) / SPREAD + SPREAD / 2;
            double shortfall =
                    x[0] * normal.cumulativeProbability(z) - stock * normal.cumulativeProbability(z - SPREAD);
            return stock - x[0] + (1 + x[1]) * shortfall;
        }

        @Override
        double run(int design, double[] x, RandomGenerator random) {
            double cost = 0;
            for (int day = 0; day < DAYS; day++) {
                double left = 30 + 10.0 * design - x[0] * Math.exp(SPREAD * (random.nextGaussian() - SPREAD / 2));
                cost += Math.max(left, -x[1] * left);
            }
            return cost / DAYS;
        }
    },

    /** Each design is a rippled bowl around a centre of its own in the unit cube. The noise triples along one side. */
    BOWLS(6, 6, 2, 60, 0.1, 0.05) {
        @Override
        CovariateLaw law() {
            return CovariateLaw.uniform(0, 1).repeated(3);
        }

        @Override
        double mean(int design, double[] x) {
            double sum = 0.5 * Math.sin(2 * Math.PI * x[design % 3] + design);
            for (int j = 0; j < x.length; j++) {
                double offset = x[j] - 0.5 - 0.4 * Math.sin((design + 1.0) * (j + 1));
                sum += 4 * offset * offset;
            }
            return sum;
        }

        @Override
        double run(int design, double[] x, RandomGenerator random) {
            return mean(design, x) + 0.5 * (0.5 + x[0]) * random.nextGaussian();
        }
    };

    final int designs;
    final int firstPoints;

    /** The runs at each first point, and at each point of random sampling. */
    final int replications;

    final int batch;
    final double delta;
    final double targetIpfs;

    LoopProblem(int designs, int firstPoints, int replications, int batch, double delta, double targetIpfs) {
        this.designs = designs;
        this.firstPoints = firstPoints;
        this.replications = replications;
        this.batch = batch;
        this.delta = delta;
        this.targetIpfs = targetIpfs;
    }

    abstract CovariateLaw law();

    abstract double mean(int design, double[] x);

    abstract double run(int design, double[] x, RandomGenerator random);
}
