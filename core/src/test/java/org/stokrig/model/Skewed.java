package org.stokrig.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;

/** Simulations on one covariate from 0 to 1, each of which calls for another link. */
public enum Skewed {
    /** Lognormal runs, whose median is exp(−0.32) of their mean. */
    STEEP("log\\(mean[^)]*\\)") {
        @Override
        public double truth(double x) {
            return Math.pow(100, x * x);
        }

        @Override
        public double run(double x, RandomGenerator random) {
            return truth(x) * Math.exp(0.8 * random.nextGaussian() - 0.32);
        }
    },
    MIRRORED("log\\(\\S+ - mean\\)") {
        @Override
        public double truth(double x) {
            return 500 - STEEP.truth(x);
        }

        @Override
        public double run(double x, RandomGenerator random) {
            return 500 - STEEP.run(x, random);
        }
    },
    /** A loss that is nearly always exactly 0 at low x. */
    TIES("log\\(mean\\)") {
        @Override
        public double truth(double x) {
            return 0.8 * Math.exp(6 * (x - 1));
        }

        @Override
        public double run(double x, RandomGenerator random) {
            return random.nextDouble() < truth(x) ? 2 * random.nextDouble() : 0;
        }
    },
    YES_OR_NO("log\\(mean\\) - log\\(1 - mean\\)") {
        @Override
        public double truth(double x) {
            return 1 / (1 + Math.exp(4 - 8 * x));
        }

        @Override
        public double run(double x, RandomGenerator random) {
            return random.nextDouble() < truth(x) ? 1 : 0;
        }
    };

    private final String link;

    Skewed(String link) {
        this.link = link;
    }

    public abstract double truth(double x);

    public abstract double run(double x, RandomGenerator random);

    /** A pattern for {@link KrigingModel#link}. */
    public String link() {
        return link;
    }

    /** Rows of x and y, at evenly spaced points. */
    public List<double[]> rows(int points, int replications, long seed) {
        Random random = new Random(seed);
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < points; i++) {
            double x = (i + 0.5) / points;
            for (int run = 0; run < replications; run++) {
                rows.add(new double[] {x, run(x, random)});
            }
        }
        return rows;
    }

    public Observations runs(int points, int replications, long seed) {
        Observations.Builder builder = Observations.builder("x");
        rows(points, replications, seed).forEach(row -> builder.add(row[0], row[1]));
        return builder.build();
    }
}
