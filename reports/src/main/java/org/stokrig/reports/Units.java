package org.stokrig.reports;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers with three significant digits, in a unit that suits them. */
public final class Units {
    private Units() {}

    public static String number(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(3)).toPlainString()
                : "";
    }

    public static String time(double seconds) {
        return seconds >= 1
                ? number(seconds) + " s"
                : seconds >= 1e-3 ? number(seconds * 1e3) + " ms" : number(seconds * 1e6) + " us";
    }

    static String bytes(double bytes) {
        if (!Double.isFinite(bytes)) {
            return "";
        }
        return bytes >= 1e9
                ? number(bytes / 1e9) + " GB"
                : bytes >= 1e6 ? number(bytes / 1e6) + " MB" : number(bytes / 1e3) + " kB";
    }

    static String percent(double share) {
        return Double.isFinite(share) ? Math.round(100 * share) + "%" : "";
    }
}
