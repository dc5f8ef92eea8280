package org.stokrig.internal.io.table;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The names of columns and designs, as people type them. */
public final class Names {
    private static final int SHOWN_LENGTH = 60;
    private static final int SHOWN_NAMES = 40;

    private Names() {}

    /** Without the blanks and invisible characters at its ends. */
    static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (start < end && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }

    /**
     * One spelling for texts that look the same, without the apostrophe that {@link CsvOutput} guards formulas with.
     */
    public static String clean(String text) {
        String name = trim(text);
        if (name.startsWith("'") && CsvOutput.looksLikeFormula(name.substring(1))) {
            name = name.substring(1);
        }
        return isAscii(name) ? name : Normalizer.normalize(name.replace('\u00A0', ' '), Normalizer.Form.NFC);
    }

    /** What is left of a name without its case, its characters' width and what stands between its words. */
    public static String fold(String text) {
        String name = clean(text);
        name = (isAscii(name)
                        ? name
                        : Normalizer.normalize(name, Normalizer.Form.NFKC).replace('\u0130', 'i'))
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT);
        StringBuilder folded = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            boolean joins = (c == '-' || c == '.')
                    && i > 0
                    && i + 1 < name.length()
                    && Character.isLetter(name.charAt(i - 1))
                    && Character.isLetter(name.charAt(i + 1));
            if (!isBlank(c) && c != '_' && c != '[' && c != ']' && !joins) {
                folded.append(c);
            }
        }
        return folded.toString();
    }

    static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7F) {
                return false;
            }
        }
        return true;
    }

    /** In quotes, and cut to a length that suits a message. */
    public static String quote(String text) {
        return "'" + shorten(text) + "'";
    }

    /** The names that are not empty, as many as suit a message. */
    static String list(Collection<String> names) {
        List<String> shown = names.stream()
                .filter(name -> !name.isEmpty())
                .map(Names::shorten)
                .toList();
        return String.join(", ", shown.subList(0, Math.min(SHOWN_NAMES, shown.size())))
                + (shown.size() > SHOWN_NAMES ? " and " + (shown.size() - SHOWN_NAMES) + " more" : "");
    }

    private static String shorten(String text) {
        String line = text.length() > SHOWN_LENGTH ? text.substring(0, SHOWN_LENGTH) + "..." : text;
        return line.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }

    /** The name that {@code wanted} is most likely a slip for, or a part of, if any is close. */
    static Optional<String> nearest(String wanted, List<String> names) {
        String target = fold(shorten(wanted));
        String best = null;
        int least = Integer.MAX_VALUE;
        for (String name : names) {
            String other = fold(shorten(name));
            int distance = distance(target, other);
            boolean close = distance <= (target.length() + 1) / 3 || other.startsWith(target);
            if (close && !other.isEmpty() && distance < least) {
                best = name;
                least = distance;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Whether two names are so close that one may be a slip for the other. */
    static boolean areNear(String a, String b) {
        String first = fold(a);
        String second = fold(b);
        int slips = Math.max(first.length(), second.length()) < 8 ? 1 : 2;
        return Math.max(first.length(), second.length()) > 2
                && Math.abs(first.length() - second.length()) <= slips
                && first.length() <= SHOWN_LENGTH
                && distance(first, second) <= slips;
    }

    /** The edit distance, with a swap of neighbours as one edit. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                edits[i][j] = Math.min(edits[i - 1][j - 1] + change, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
