package org.stokrig.theory;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.stokrig.internal.failure.BadInputException;

/** The law of one covariate. */
sealed interface Marginal {
    /** A normal law has 6.3e-5 of its mass beyond this many standard deviations. */
    double BOX_DEVIATIONS = 4;

    /** The value with probability {@code p} below it, for p strictly between 0 and 1. */
    double quantile(double p);

    double low();

    double high();

    /** The density, up to a constant factor, inside the range that {@link #reach} gives. */
    double relativeDensity(double x);

    /** The probability of a range, up to a constant factor. */
    double relativeMass(double from, double to);

    /** The range outside which the density has fallen as far as a normal one does in so many standard deviations. */
    Uniform reach(double deviations);

    /** Uniform from {@code low} to {@code high}. */
    record Uniform(double low, double high) implements Marginal {
        @Override
        public double quantile(double p) {
            return Math.min(high, low + p * (high - low));
        }

        @Override
        public double relativeDensity(double x) {
            return 1;
        }

        @Override
        public double relativeMass(double from, double to) {
            return Math.max(0, Math.min(to, high) - Math.max(from, low));
        }

        @Override
        public Uniform reach(double deviations) {
            return this;
        }

        @Override
        public String toString() {
            return "uniform:" + low + ":" + high;
        }
    }

    /** Normal. */
    record Normal(double mean, double deviation) implements Marginal {
        private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

        @Override
        public double quantile(double p) {
            return mean + deviation * STANDARD.inverseCumulativeProbability(p);
        }

        @Override
        public double low() {
            return mean - BOX_DEVIATIONS * deviation;
        }

        @Override
        public double high() {
            return mean + BOX_DEVIATIONS * deviation;
        }

        @Override
        public double relativeDensity(double x) {
            return STANDARD.density((x - mean) / deviation);
        }

        @Override
        public double relativeMass(double from, double to) {
            return STANDARD.probability((from - mean) / deviation, (to - mean) / deviation);
        }

        @Override
        public Uniform reach(double deviations) {
            return new Uniform(mean - deviations * deviation, mean + deviations * deviation);
        }

        @Override
        public String toString() {
            return "normal:" + mean + ":" + deviation;
        }
    }

    /** A normal law, given that the value lies from {@code low} to {@code high}. */
    record TruncatedNormal(Normal parent, double low, double high) implements Marginal {
        /** Less mass than this is too little to divide among the values without losing their digits. */
        private static final double LEAST_MASS = 1e-12;

        public TruncatedNormal {
            if (!(NormalDistribution.of(parent.mean(), parent.deviation()).probability(low, high) >= LEAST_MASS)) {
                throw new BadInputException("the law " + parent + " has almost no mass from " + low + " to " + high
                        + "; widen the range, or move the mean towards it");
            }
        }

        @Override
        public double quantile(double p) {
            // The library works from the lower tail, and so loses its digits in the upper one.
            boolean upperTail = low > parent.mean();
            return upperTail
                    ? -TruncatedNormalDistribution.of(-parent.mean(), parent.deviation(), -high, -low)
                            .inverseCumulativeProbability(1 - p)
                    : TruncatedNormalDistribution.of(parent.mean(), parent.deviation(), low, high)
                            .inverseCumulativeProbability(p);
        }

        @Override
        public double relativeDensity(double x) {
            return parent.relativeDensity(x);
        }

        @Override
        public double relativeMass(double from, double to) {
            return from < high && to > low ? parent.relativeMass(Math.max(from, low), Math.min(to, high)) : 0;
        }

        @Override
        public Uniform reach(double deviations) {
            double mode = Math.max(low, Math.min(high, parent.mean()));
            Uniform wide = parent.reach(Math.hypot(deviations, (mode - parent.mean()) / parent.deviation()));
            return new Uniform(Math.max(low, wide.low()), Math.min(high, wide.high()));
        }

        @Override
        public String toString() {
            return "truncated-" + parent + ":" + low + ":" + high;
        }
    }

    /** The whole number from {@code low} to {@code high} that is nearest to a draw from {@code parent}. */
    record Whole(Marginal parent, double low, double high) implements Marginal {
        /** The whole numbers in the range of a law. A uniform one makes them all as likely, the two ends included. */
        static Whole within(Marginal law) {
            if (law instanceof Whole whole) {
                return whole;
            }
            double low = Math.ceil(law.low()) + 0.0;
            double high = Math.floor(law.high()) + 0.0;
            if (low > high) {
                throw new BadInputException("the law " + law + " holds no whole number");
            }
            return new Whole(law instanceof Uniform ? new Uniform(low - 0.5, high + 0.5) : law, low, high);
        }

        @Override
        public double quantile(double p) {
            return Math.max(low, Math.min(high, Math.rint(parent.quantile(p)))) + 0.0;
        }

        @Override
        public double relativeDensity(double x) {
            return parent.relativeDensity(x);
        }

        @Override
        public double relativeMass(double from, double to) {
            double first = Math.max(low, Math.ceil(from));
            double last = Math.min(high, Math.floor(to));
            return first > last
                    ? 0
                    : parent.relativeMass(
                            first == low ? Double.NEGATIVE_INFINITY : first - 0.5,
                            last == high ? Double.POSITIVE_INFINITY : last + 0.5);
        }

        @Override
        public Uniform reach(double deviations) {
            return new Uniform(low, high);
        }

        @Override
        public String toString() {
            return parent instanceof Uniform ? "integer:" + (long) low + ":" + (long) high : "rounded " + parent;
        }
    }
}
