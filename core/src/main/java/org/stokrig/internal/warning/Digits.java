package org.stokrig.internal.warning;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers in the words that a model shows. */
public final class Digits {
    private Digits() {}

    /** Six significant digits, with no exponent. */
    public static String six(double value) {
        return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
    }
}
