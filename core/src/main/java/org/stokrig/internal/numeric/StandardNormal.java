package org.stokrig.internal.numeric;

import org.apache.commons.numbers.gamma.Erfc;

/** The standard normal law. */
public final class StandardNormal {
    /** The quantile that leaves a central interval of 95%. */
    public static final double QUANTILE_975 = 1.959963984540054;

    private StandardNormal() {}

    /** 1 − Φ(z). erfc keeps its digits where that difference has none. */
    public static double tail(double z) {
        return tail(z, 1);
    }

    /** 1 − Φ(x/√variance). */
    public static double tail(double x, double variance) {
        return Erfc.value(x / Math.sqrt(2 * variance)) / 2;
    }
}
