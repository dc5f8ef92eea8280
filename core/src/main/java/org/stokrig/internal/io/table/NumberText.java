package org.stokrig.internal.io.table;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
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

    private static final class Rare {
        /** Days, hours, minutes, seconds and their fraction. Without hours or a fraction, it might be h:mm. */
        static final Pattern CLOCK = Pattern.compile(
                "(?:(\\d+)(?: days?,? |[.:d -](?=\\d+:\\d+:)))?(?:(\\d+):)?(\\d+):([0-5]\\d)(?:[.,](\\d+))?");

        static final Pattern DATE =
                Pattern.compile("(\\d{4}([-/.])\\d\\d?\\2\\d\\d?|\\d\\d?([-/. ])(\\d\\d?|\\p{L}{3,9})\\3\\d\\d(\\d\\d)?"
                        + "|\\d{8}[-T_]\\d\\d:?\\d\\d)(?![.,]\\d)");
        static final Pattern LABEL = Pattern.compile("\\d[-_\\p{L}]+\\d");

        private Rare() {}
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

    /** Whether the text is a number, a flag or a duration. */
    static boolean isValue(String text) {
        return !Double.isNaN(parseEither(text));
    }

    /** The value of a number with either decimal mark, the point first; or of a flag or a duration. Otherwise NaN. */
    static double parseEither(String text) {
        double value = parse(text, '.');
        value = Double.isNaN(value) ? parse(text, ',') : value;
        return Double.isNaN(value) ? parseOther(text) : value;
    }

    /** 1 for true, 0 for false, and the seconds of a duration such as 00:04:03. Otherwise NaN. */
    static double parseOther(String text) {
        if (isFlag(text)) {
            return text.equalsIgnoreCase("true") ? 1 : 0;
        }
        Matcher clock = text.indexOf(':') < 0 || text.length() > LONGEST_GROUPED ? null : Rare.CLOCK.matcher(text);
        if (clock == null
                || !clock.matches()
                || (clock.group(2) == null && (clock.group(1) != null || clock.group(5) == null))) {
            return Double.NaN;
        }
        double seconds = 0;
        int[] units = {86_400, 3600, 60, 1};
        for (int k = 0; k < units.length; k++) {
            seconds += clock.group(k + 1) == null ? 0 : units[k] * Double.parseDouble(clock.group(k + 1));
        }
        return seconds + (clock.group(5) == null ? 0 : Double.parseDouble("." + clock.group(5)));
    }

    static boolean isFlag(String text) {
        return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
    }

    /** Whether the text is a duration, or hours and minutes that might be one. */
    static boolean isClock(String text) {
        return text.indexOf(':') > 0 && Rare.CLOCK.matcher(text).matches();
    }

    static boolean isDate(String text) {
        return !isNumber(text) && Rare.DATE.matcher(text).lookingAt();
    }

    /** Whether the text is a number or is meant as one, as "12%" is and the label "3f2a" is not. */
    static boolean isAmount(String text) {
        return isValue(text)
                || isClock(text)
                || (startsAsNumber(text) && !Rare.LABEL.matcher(text).find());
    }

    static boolean isFraction(String text) {
        double value = parseEither(text);
        return Double.isFinite(value) && value != Math.rint(value);
    }

    /** What one unit in a number's last digit is worth; 0 if it has an exponent or is no plain number. */
    static double lastDigit(String text) {
        int mark = Math.max(text.indexOf('.'), text.indexOf(','));
        return text.matches("[-+]?\\d*[.,]\\d+") ? Math.pow(10, mark + 1 - text.length()) : 0;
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
            return parsePlain(text);
        }
        if (text.length() > LONGEST_GROUPED) {
            return Double.NaN;
        }
        String ascii = toAscii(text);
        if (isPlain(ascii, decimal)) {
            return parsePlain(ascii);
        }
        if (startsAsNumber(ascii)
                && (decimal == '.' ? Grouped.WITH_POINT : Grouped.WITH_COMMA)
                        .matcher(ascii)
                        .matches()) {
            String digits = ascii.replace(decimal == '.' ? "," : ".", "")
                    .replace(" ", "")
                    .replace("'", "");
            return parsePlain(digits);
        }
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "inf", "+inf", "infinity", "+infinity", "\u221E" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity", "-\u221E" -> Double.NEGATIVE_INFINITY;
            default -> Double.NaN;
        };
    }

    /** Jackson's parser gives the same double as the JDK's, and is faster on 16 digits or more. */
    private static double parsePlain(String text) {
        return NumberInput.parseDouble(text.replace(',', '.'), /* useFastParser= */ true);
    }

    /** As a user would type it. */
    static String spell(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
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
