package org.stokrig.internal.reports.chart;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.math.BigDecimal;

/** The elements of one SVG picture. Shapes that follow each other in one style share a path, which keeps it small. */
final class SvgElements {
    private static final String STYLE = "<style>.stokrig-chart{color:#1f2328}.stokrig-chart>rect{fill:#fff}"
            + "@media(prefers-color-scheme:dark){.stokrig-chart{color:#e6edf3}.stokrig-chart>rect{fill:#0d1117}}</style>";

    private final StringBuilder body = new StringBuilder();
    private final StringBuilder path = new StringBuilder();
    private String pathStyle = "";

    /** To a tenth of a pixel. */
    static String number(double value) {
        return decimal(Math.round(10 * value), 1);
    }

    static String decimal(long digits, int places) {
        return BigDecimal.valueOf(digits, places).stripTrailingZeros().toPlainString();
    }

    void addShape(Shape shape, AffineTransform transform, String style) {
        if (!style.equals(pathStyle)) {
            endPath();
            pathStyle = style;
        }
        double[] at = new double[6];
        long[] pen = new long[2];
        int previous = PathIterator.SEG_CLOSE;
        for (PathIterator steps = shape.getPathIterator(transform); !steps.isDone(); steps.next()) {
            int step = steps.currentSegment(at);
            // PathIterator numbers its steps in this order. All but a move are relative, and so have few digits.
            boolean repeats = step == previous && step != PathIterator.SEG_MOVETO;
            path.append(repeats ? ' ' : "Mlqcz".charAt(step));
            int count = step == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, step);
            for (int i = 0; i < count; i++) {
                long tenths = Math.round(10 * at[i]);
                path.append(i == 0 ? "" : " ")
                        .append(decimal(step == PathIterator.SEG_MOVETO ? tenths : tenths - pen[i % 2], 1));
                if (i >= count - 2) {
                    pen[i % 2] = tenths;
                }
            }
            previous = step;
        }
    }

    void addText(String text, String attributes) {
        endPath();
        body.append("<text")
                .append(attributes)
                .append('>')
                .append(Text.markup(text))
                .append("</text>\n");
    }

    String document(String title, int width, int height, int fontSize) {
        endPath();
        return Chart.SVG_START + " role=\"img\" viewBox=\"0 0 " + width + " " + height + "\" width=\"" + width
                + "\" height=\"" + height + "\" font-family=\"Helvetica,Arial,'Liberation Sans',sans-serif\""
                + " font-size=\"" + fontSize + "\" fill=\"currentColor\" stroke-linejoin=\"round\">\n<title>"
                + Text.markup(title) + "</title>\n" + STYLE + "\n<rect width=\"" + width + "\" height=\"" + height
                + "\" rx=\"6\" fill=\"#fff\"/>\n" + body + "</svg>\n";
    }

    private void endPath() {
        if (!path.isEmpty()) {
            body.append("<path").append(pathStyle).append(" d=\"").append(path).append("\"/>\n");
            path.setLength(0);
        }
    }
}
