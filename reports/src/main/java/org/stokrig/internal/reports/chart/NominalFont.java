package org.stokrig.internal.reports.chart;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.font.FontRenderContext;
import java.awt.font.LineMetrics;
import java.awt.geom.Rectangle2D;

/**
 * A font that measures text by rule, with about the widths of Helvetica. Java's own fonts need fontconfig and font
 * files, which servers often lack, and would lay out the same chart differently on each machine.
 */
final class NominalFont extends Font {
    private static final long serialVersionUID = 1;
    private static final float ASCENT = 0.85f;
    private static final float DESCENT = 0.25f;

    NominalFont(int style, int size) {
        // JFreeChart keeps its default font if it is given one that is equal, so the name has to differ.
        super("nominal", style, size);
    }

    double width(String text) {
        return text.codePoints().mapToDouble(NominalFont::ems).sum() * getSize() * (isBold() ? 1.07 : 1);
    }

    private static double ems(int letter) {
        if ("ijl'|".indexOf(letter) >= 0) {
            return 0.22;
        }
        if (" .,:;!/[]ftI·".indexOf(letter) >= 0) {
            return 0.28;
        }
        if ("r-()²³*".indexOf(letter) >= 0) {
            return 0.33;
        }
        if ("mM%W…".indexOf(letter) >= 0) {
            return 0.86;
        }
        // From here on come the scripts of East Asia and the pictographs, which are square.
        if (letter >= 0x2e80) {
            return 1;
        }
        return Character.isUpperCase(letter) || letter == 'w' ? 0.7 : "cksvxyz".indexOf(letter) >= 0 ? 0.5 : 0.56;
    }

    FontMetrics metrics() {
        return new Metrics(this);
    }

    @Override
    public LineMetrics getLineMetrics(String text, FontRenderContext context) {
        return new Line(text.length(), getSize());
    }

    private static final class Metrics extends FontMetrics {
        private static final long serialVersionUID = 1;

        Metrics(NominalFont font) {
            super(font);
        }

        @Override
        public int getAscent() {
            return Math.round(ASCENT * font.getSize());
        }

        @Override
        public int getDescent() {
            return Math.round(DESCENT * font.getSize());
        }

        @Override
        public int stringWidth(String text) {
            return (int) Math.round(((NominalFont) font).width(text));
        }

        @Override
        public Rectangle2D getStringBounds(String text, Graphics context) {
            return new Rectangle2D.Double(0, -getAscent(), ((NominalFont) font).width(text), getHeight());
        }
    }

    private static final class Line extends LineMetrics {
        private final int length;
        private final float size;

        Line(int length, float size) {
            this.length = length;
            this.size = size;
        }

        @Override
        public int getNumChars() {
            return length;
        }

        @Override
        public float getAscent() {
            return ASCENT * size;
        }

        @Override
        public float getDescent() {
            return DESCENT * size;
        }

        @Override
        public float getLeading() {
            return 0;
        }

        @Override
        public float getHeight() {
            return getAscent() + getDescent();
        }

        @Override
        public int getBaselineIndex() {
            return ROMAN_BASELINE;
        }

        @Override
        public float[] getBaselineOffsets() {
            return new float[3];
        }

        @Override
        public float getStrikethroughOffset() {
            return 0;
        }

        @Override
        public float getStrikethroughThickness() {
            return 0;
        }

        @Override
        public float getUnderlineOffset() {
            return 0;
        }

        @Override
        public float getUnderlineThickness() {
            return 0;
        }
    }
}
