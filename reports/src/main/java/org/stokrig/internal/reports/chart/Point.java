package org.stokrig.internal.reports.chart;

/** A place on a chart, with its extent along each axis. */
public record Point(double x, double y, double left, double right, double low, double high) {
    public static Point of(double x, double y) {
        return new Point(x, y, x, x, y, y);
    }

    /** A value with an interval, unless {@code margin}, half its width, is NaN. */
    public static Point of(double x, double y, double margin) {
        return Double.isFinite(margin) ? between(x, y, y - margin, y + margin) : of(x, y);
    }

    public static Point between(double x, double y, double low, double high) {
        return new Point(x, y, x, x, low, high);
    }

    public static Point tile(double left, double right, double low, double high) {
        return new Point((left + right) / 2, (low + high) / 2, left, right, low, high);
    }
}
