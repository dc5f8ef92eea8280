package org.stokrig.internal.reports.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.LegendItem;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.util.ShapeUtils;
import org.stokrig.internal.reports.chart.Trace.Kind;

/** How JFreeChart is to draw each kind of trace, and its entry in the legend. */
final class Renderers {
    private static final float[][] DASHES = {{8, 3}, {2, 2.5f}, {13, 4}};

    private Renderers() {}

    static XYItemRenderer of(Trace trace) {
        boolean intervals = trace.points().stream().anyMatch(point -> point.low() < point.high());
        XYItemRenderer renderer;
        if (trace.kind() == Kind.REGION) {
            renderer = tiles();
        } else {
            XYLineAndShapeRenderer lines =
                    !intervals ? new XYLineAndShapeRenderer() : trace.kind() == Kind.CURVE ? band(trace) : errorBars();
            lines.setDefaultLinesVisible(hasLine(trace));
            lines.setDefaultShapesVisible(hasMarkers(trace));
            lines.setDefaultShapesFilled(trace.kind() != Kind.RINGS);
            lines.setDrawOutlines(trace.kind() == Kind.RINGS);
            lines.setDrawSeriesLineAsPath(true);
            renderer = lines;
        }
        renderer.setSeriesPaint(0, colour(trace));
        renderer.setSeriesStroke(0, stroke(trace));
        renderer.setSeriesOutlineStroke(0, stroke(trace));
        renderer.setSeriesShape(0, marker(trace, trace.kind() == Kind.CLOUD ? 2.2f : 3.2f));
        return renderer;
    }

    static LegendItem legendItem(Trace trace) {
        Color colour = colour(trace);
        return new LegendItem(
                Text.shortened(trace.name(), 40),
                null,
                null,
                null,
                hasMarkers(trace) || trace.kind() == Kind.REGION,
                trace.kind() == Kind.REGION ? new Rectangle2D.Double(-6, -5, 12, 10) : marker(trace, 3.2f),
                trace.kind() != Kind.RINGS,
                colour,
                trace.kind() == Kind.RINGS,
                colour,
                stroke(trace),
                hasLine(trace),
                new Line2D.Double(-10, 0, 10, 0),
                stroke(trace),
                colour);
    }

    private static boolean hasLine(Trace trace) {
        return trace.kind() == Kind.GUIDE || trace.kind() == Kind.CURVE || trace.kind() == Kind.LINE;
    }

    private static boolean hasMarkers(Trace trace) {
        return trace.kind().compareTo(Kind.CLOUD) >= 0;
    }

    private static XYBarRenderer tiles() {
        XYBarRenderer tiles = new XYBarRenderer();
        tiles.setUseYInterval(true);
        tiles.setShadowVisible(false);
        tiles.setDrawBarOutline(false);
        tiles.setBarPainter(new StandardXYBarPainter());
        return tiles;
    }

    private static DeviationRenderer band(Trace trace) {
        DeviationRenderer band = new DeviationRenderer();
        band.setSeriesFillPaint(0, colour(trace));
        band.setAlpha(0.2f);
        return band;
    }

    private static XYErrorRenderer errorBars() {
        XYErrorRenderer bars = new XYErrorRenderer();
        bars.setDrawXError(false);
        bars.setErrorStroke(new BasicStroke(1));
        bars.setCapLength(5);
        return bars;
    }

    private static Color colour(Trace trace) {
        int alpha =
                switch (trace.kind()) {
                    case REGION -> 115;
                    case CLOUD -> 180;
                    case GUIDE -> trace.pen().rgb() == Pen.INK.rgb() ? 160 : 255;
                    case CURVE, LINE, MARKERS, RINGS -> 255;
                };
        return new Color(alpha << 24 | trace.pen().rgb(), true);
    }

    private static Stroke stroke(Trace trace) {
        if (trace.kind() == Kind.RINGS) {
            return new BasicStroke(1.3f);
        }
        int pattern = trace.pen().dashes() % (DASHES.length + 1);
        float[] solid = trace.kind() == Kind.GUIDE ? new float[] {5, 4} : null;
        return new BasicStroke(
                trace.kind() == Kind.GUIDE ? 1.2f : 1.8f,
                BasicStroke.CAP_BUTT,
                BasicStroke.JOIN_ROUND,
                1,
                pattern == 0 ? solid : DASHES[pattern - 1],
                0);
    }

    private static Shape marker(Trace trace, float size) {
        float radius = trace.kind() == Kind.RINGS ? 2 * size : size;
        // A circle takes three times the bytes of the others, and a cloud has hundreds of markers.
        return switch (trace.kind() == Kind.CLOUD
                ? 1 + (trace.pen().marker() + 2) % 4
                : trace.pen().marker() % 6) {
            case 0 -> new Ellipse2D.Float(-radius, -radius, 2 * radius, 2 * radius);
            case 1 -> new Rectangle2D.Float(-0.9f * radius, -0.9f * radius, 1.8f * radius, 1.8f * radius);
            case 2 -> ShapeUtils.createUpTriangle(1.1f * radius);
            case 3 -> ShapeUtils.createDiamond(1.25f * radius);
            case 4 -> ShapeUtils.createDownTriangle(1.1f * radius);
            default -> ShapeUtils.createRegularCross(1.25f * radius, 0.4f * radius);
        };
    }
}
