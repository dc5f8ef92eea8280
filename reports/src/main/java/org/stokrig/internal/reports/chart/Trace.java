package org.stokrig.internal.reports.chart;

import java.util.List;

/**
 * Points that are drawn alike.
 *
 * @param name for the legend; empty to stay out of it
 */
public record Trace(String name, Kind kind, Pen pen, List<Point> points) {
    /** How the points are drawn. Each kind lies over those before it. */
    public enum Kind {
        /** Pale rectangles, with the trace's name on them where it fits. */
        REGION,
        /** A thin dashed line, for theory and limits. */
        GUIDE,
        /** A line, in a band where the points have intervals. */
        CURVE,
        /** Small translucent markers. */
        CLOUD,
        /** Markers with error bars, joined by a line. */
        LINE,
        /** Markers with error bars. */
        MARKERS,
        /** Large hollow markers, to single out a value. */
        RINGS;

        public Trace of(String name, Pen pen, List<Point> points) {
            return new Trace(name, this, pen, points);
        }
    }

    /** The power law through a point, between two values of x: a straight line on log scales. */
    public static Trace slope(String name, Pen pen, Point through, double power, double from, double to) {
        return Kind.GUIDE.of(
                name,
                pen,
                List.of(
                        Point.of(from, through.y() * Math.pow(from / through.x(), power)),
                        Point.of(to, through.y() * Math.pow(to / through.x(), power))));
    }

    /** A constant, between two values of x. */
    public static Trace level(String name, Pen pen, double y, double from, double to) {
        return Kind.GUIDE.of(name, pen, List.of(Point.of(from, y), Point.of(to, y)));
    }

    Trace within(Axis x, Axis y) {
        return kind.of(
                name,
                pen,
                points.stream()
                        .filter(point -> x.shows(point.x()) && y.shows(point.y()))
                        .toList());
    }
}
