package org.stokrig.internal.covariance;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.BlockMath;

/**
 * {@link MaternIntegral} as Chebyshev series, one for each quarter of an octave of s, made on first use. The nearest
 * singularity is at s = 0, at least nine half-widths away, so each term gains a factor of about 18.
 */
final class MaternTable {
    private static final int TERMS = 14;

    /** The exponent and the first two bits of the mantissa number the intervals. */
    private static final int SHIFT = 50;

    /** Here even ν = 100 has a correlation below 1e-200. */
    private static final double FARTHEST = 768;

    private static final int MOST_TABLES = 64;
    private static final Map<Double, MaternTable> TABLES = new ConcurrentHashMap<>();

    private final double nu;
    private final AtomicReferenceArray<double @Nullable []> series = new AtomicReferenceArray<>(interval(FARTHEST));

    MaternTable(double nu) {
        this.nu = nu;
    }

    static MaternTable of(double nu) {
        if (TABLES.size() > MOST_TABLES) {
            TABLES.clear();
        }
        return TABLES.computeIfAbsent(nu, MaternTable::new);
    }

    double correlation(double s) {
        if (s < Double.MIN_NORMAL) {
            return 1;
        }
        double log = s < FARTHEST ? evaluate(s, 0) : Double.NEGATIVE_INFINITY;
        return log > -BlockMath.LARGEST_EXPONENT ? Math.exp(Math.min(0, log)) : 0;
    }

    /** d log ρ / d log s, wherever ρ is not zero. */
    double logSlope(double s) {
        return s >= Double.MIN_NORMAL && s < FARTHEST ? evaluate(s, TERMS) : 0;
    }

    private double evaluate(double s, int at) {
        int index = interval(s);
        double[] coefficients = series.get(index);
        if (coefficients == null) {
            coefficients = fit(index);
            series.set(index, coefficients);
        }
        double t = 2 * (s - start(index)) / (start(index + 1) - start(index)) - 1;
        // Clenshaw's recurrence.
        double next = 0;
        double current = 0;
        for (int k = TERMS - 1; k > 0; k--) {
            double previous = 2 * t * current - next + coefficients[at + k];
            next = current;
            current = previous;
        }
        return t * current - next + coefficients[at];
    }

    private double[] fit(int index) {
        double[] coefficients = new double[2 * TERMS];
        double half = (start(index + 1) - start(index)) / 2;
        for (int node = 0; node < TERMS; node++) {
            double angle = Math.PI * (node + 0.5) / TERMS;
            MaternIntegral value = MaternIntegral.at(nu, start(index) + half * (1 + Math.cos(angle)));
            for (int k = 0; k < TERMS; k++) {
                double weight = (k == 0 ? 1.0 : 2.0) / TERMS * Math.cos(k * angle);
                coefficients[k] += weight * value.logCorrelation();
                coefficients[TERMS + k] += weight * value.logSlope();
            }
        }
        return coefficients;
    }

    private static int interval(double s) {
        return (int) (Double.doubleToRawLongBits(s) >>> SHIFT);
    }

    private static double start(int interval) {
        return Double.longBitsToDouble((long) interval << SHIFT);
    }
}
