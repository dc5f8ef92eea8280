package org.stokrig.internal.io.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Numbers as tables spell them, whatever the default locale. */
final class NumberText {
    /** Longer texts are tried only in the plain spelling. */
    private static final int LONGEST_GROUPED = 64;

    private static final Set<String> MISSING = Set.of(
            "",
            "na",
            "n/a",
            "n.a.",
            "<na>",
            "nan",
            "-nan",
            "+nan",
            "nan(ind)",
            "-nan(ind)",
            "null",
            "none",
            "missing",
            "-",
            "--",
            "\u2013",
            "\u2014",
            ".",
            "?",
            "#n/a",
            "#na",
            "#nv",
            "#div/0!",
            "#value!",
            "#num!",
            "#ref!",
            "#name?",
            "#null!");

    private NumberText() {}

    /** Kept apart, so that a table of plain numbers compiles no pattern. */
    private static final class Grouped {
        static final Pattern WITH_POINT =
                Pattern.compile("[+-]?[1-9]\\d{0,2}(([, '])\\d{3}(\\2\\d{3})*|(,\\d\\d)+,\\d{3})(\\.\\d*)?");
        static final Pattern WITH_COMMA = Pattern.compile("[+-]?[1-9]\\d{0,2}([. '])\\d{3}(\\1\\d{3})*(,\\d*)?");

        private Grouped() {}
    }

    /** Whether the text is how some tool writes "no value". */
    static boolean isMissing(String text) {
        return text.isEmpty()
                || (!isDigit(text.charAt(text.length() - 1)) && MISSING.contains(text.toLowerCase(Locale.ROOT)));
    }

    /** Whether the text is a number with either decimal mark. */
    static boolean isNumber(String text) {
        return !Double.isNaN(parse(text, '.')) || !Double.isNaN(parse(text, ','));
    }

    /** Whether the text starts as a number or an amount does, whatever follows. */
    static boolean startsAsNumber(String text) {
        int at = 0;
        while (at < text.length() && "+-\u2212.,( $\u20AC\u00A3\u00A5".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        return at < text.length() && Character.isDigit(text.charAt(at));
    }

    /** The value with this decimal mark, where the other one may group thousands. NaN if the text is no number. */
    static double parse(String text, char decimal) {
        if (isPlain(text, decimal)) {
            return Double.parseDouble(text.replace(',', '.'));
        }
        if (text.length() > LONGEST_GROUPED) {
            return Double.NaN;
        }
        String ascii = toAscii(text);
        if (isPlain(ascii, decimal)) {
            return Double.parseDouble(ascii.replace(',', '.'));
        }
        if (startsAsNumber(ascii)
                && (decimal == '.' ? Grouped.WITH_POINT : Grouped.WITH_COMMA)
                        .matcher(ascii)
                        .matches()) {
            String digits = ascii.replace(decimal == '.' ? "," : ".", "")
                    .replace(" ", "")
                    .replace("'", "");
            return Double.parseDouble(digits.replace(',', '.'));
        }
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "inf", "+inf", "infinity", "+infinity", "\u221E" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity", "-\u221E" -> Double.NEGATIVE_INFINITY;
            default -> Double.NaN;
        };
    }

    /** Stricter than Double.parseDouble, which also takes "1d", "2f" and "0x1p3". */
    private static boolean isPlain(String text, char decimal) {
        int start = afterSign(text, 0);
        int at = afterDigits(text, start);
        int digits = at - start;
        if (at < text.length() && text.charAt(at) == decimal) {
            start = at + 1;
            at = afterDigits(text, start);
            digits += at - start;
        }
        if (digits > 0 && at < text.length() && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
            start = afterSign(text, at + 1);
            at = afterDigits(text, start);
            digits = at - start;
        }
        return digits > 0 && at == text.length();
    }

    private static int afterSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String text, int start) {
        int at = start;
        while (at < text.length() && isDigit(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    /** Not by Unicode's compatibility forms, which would turn 10² into 102. */
    private static String toAscii(String text) {
        char[] ascii = text.toCharArray();
        for (int i = 0; i < ascii.length; i++) {
            char c = ascii[i];
            ascii[i] = switch (c) {
                case '\u2212', '\u2013', '\uFF0D' -> '-';
                case '\uFF0B' -> '+';
                case '\uFF0E', '\u066B' -> '.';
                case '\uFF0C' -> ',';
                case '\u2019' -> '\'';
                // Fortran's exponent always has a sign.
                case 'D', 'd' -> afterSign(text, i + 1) > i + 1 ? 'e' : c;
                default ->
                    Character.isDigit(c)
                            ? Character.forDigit(Character.digit(c, 10), 10)
                            : Character.isSpaceChar(c) ? ' ' : c;
            };
        }
        return new String(ascii);
    }
}
