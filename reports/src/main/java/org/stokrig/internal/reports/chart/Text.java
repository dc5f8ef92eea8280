package org.stokrig.internal.reports.chart;

import j2html.utils.EscapeUtil;

/** Makes users' text safe to show. */
public final class Text {
    private Text() {}

    /** On one line, without what XML or UTF-8 cannot hold, and without codes that reorder the text around it. */
    public static String plain(String text) {
        return text.replaceAll("[\\p{Cc}\\u2028-\\u202e\\u2066-\\u2069]", " ")
                .replaceAll("[\\p{Cs}\\ufffe\\uffff]", "\ufffd");
    }

    /** {@link #plain}, and escaped for HTML and XML. */
    public static String markup(String text) {
        return EscapeUtil.escape(plain(text));
    }

    /** {@link #plain}, with the middle left out if it has more letters than this. */
    public static String shortened(String text, int most) {
        int[] letters = plain(text).codePoints().toArray();
        int half = most / 2;
        return letters.length <= most
                ? plain(text)
                : new String(letters, 0, half) + "…" + new String(letters, letters.length - half + 1, half - 1);
    }
}
