package org.stokrig.internal.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Numbers with few significant digits, in a unit that suits them. A number that is missing is empty. */
public final class Units {
    private Units() {}

    public static String number(double value) {
        return number(value, 3);
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "";
        }
        if (value == 0) {
            return "0";
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
        int power = rounded.precision() - rounded.scale() - 1;
        return power > -4 && power < Math.max(6, digits)
                ? rounded.setScale(digits - 1 - power).toPlainString()
                : rounded.movePointLeft(power).setScale(digits - 1).toPlainString() + "e" + power;
    }

    /** The same without trailing zeros, for a value that was chosen and not measured. */
    public static String round(double value) {
        return trimmed(value, 6);
    }

    public static String trimmed(double value, int digits) {
        return number(value, digits).replaceFirst("(\\.\\d*?)0+(?=e|$)", "$1").replaceFirst("\\.(?=e|$)", "");
    }

    /** A mean to three digits, with its standard error to two if it has one. */
    public static String withError(double mean, double standardError) {
        return number(mean) + (Double.isFinite(standardError) ? " ± " + number(standardError, 2) : "");
    }

    /** For a terminal. */
    public static String time(double seconds) {
        return spelledOut(duration(seconds));
    }

    /** Not every terminal shows our symbols. */
    public static String spelledOut(String text) {
        return text.replace(" µs", " us").replace("± ", "+/- ").replace("m²", "m^2");
    }

    public static String duration(double seconds) {
        if (!Double.isFinite(seconds)) {
            return "";
        }
        return seconds >= 0.9995
                ? number(seconds) + " s"
                : seconds >= 0.9995e-3 ? number(seconds * 1e3) + " ms" : number(seconds * 1e6) + " µs";
    }

    public static String roundTime(double seconds) {
        return seconds >= 1
                ? round(seconds) + " s"
                : seconds >= 1e-3 ? round(seconds * 1e3) + " ms" : round(seconds * 1e6) + " µs";
    }

    public static String bytes(double bytes) {
        if (!Double.isFinite(bytes)) {
            return "";
        }
        return bytes >= 1e9
                ? number(bytes / 1e9) + " GB"
                : bytes >= 1e6 ? number(bytes / 1e6) + " MB" : number(bytes / 1e3) + " kB";
    }

    public static String percent(double share) {
        return Double.isFinite(share) ? Math.round(100 * share) + "%" : "";
    }

    /** A percentage that says 0% or 100% only if that is exact. */
    public static String share(double share) {
        return share > 0 && share < 0.005 ? "<1%" : share < 1 && share >= 0.995 ? ">99%" : percent(share);
    }

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** Such as "1 check" or "1,200 checks". */
    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    public static String span(String least, String most) {
        return least.equals(most) ? least : least + " to " + most;
    }

    /** Such as "a, b and c". */
    public static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }
}
