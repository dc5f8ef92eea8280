package org.stokrig.internal.reports.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.stokrig.internal.reports.chart.Trace.Kind;

/** Has JFreeChart lay out and draw a chart. */
final class Plotter {
    /** Narrow enough for the text to stay legible on a phone. */
    private static final int WIDTH = 400;

    private static final int PLOT_HEIGHT = 250;
    private static final int PADDING = 6;
    private static final NominalFont FONT = new NominalFont(Font.PLAIN, 12);
    private static final Font TITLE_FONT = new NominalFont(Font.BOLD, 13);
    private static final Color INK = new Color(Pen.INK.rgb());

    static {
        // Otherwise rotated text becomes the outlines of a real font.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    private Plotter() {}

    static String svg(Chart chart) {
        XYPlot plot = plot(chart);
        JFreeChart whole = new JFreeChart(null, TITLE_FONT, plot, false);
        whole.setBackgroundPaint(null);
        whole.setPadding(new RectangleInsets(PADDING, PADDING, PADDING, PADDING));
        SvgElements elements = new SvgElements();
        SvgCanvas canvas = new SvgCanvas(elements, FONT.getSize());
        double height = PLOT_HEIGHT + 2 * PADDING;
        for (Title above : List.of(title(chart), legend(chart))) {
            whole.addSubtitle(above);
            height += above.arrange(
                            canvas, new RectangleConstraint(new Range(0, WIDTH - 2 * PADDING), new Range(0, WIDTH)))
                    .getHeight();
        }
        whole.draw(canvas, new Rectangle2D.Double(0, 0, WIDTH, Math.ceil(height)));
        return elements.document(chart.title(), WIDTH, (int) Math.ceil(height), FONT.getSize());
    }

    private static Title title(Chart chart) {
        TextTitle title = new TextTitle(Text.shortened(chart.title(), 120), TITLE_FONT);
        title.setPaint(INK);
        title.setHorizontalAlignment(HorizontalAlignment.LEFT);
        title.setTextAlignment(HorizontalAlignment.LEFT);
        title.setPadding(2, 2, 3, 2);
        return title;
    }

    private static Title legend(Chart chart) {
        LegendItemCollection items = new LegendItemCollection();
        Stream.concat(chart.traces().stream(), chart.keys().stream())
                .filter(trace -> !trace.name().isEmpty())
                .map(Renderers::legendItem)
                .forEach(items::add);
        LegendTitle legend = new LegendTitle(() -> items);
        legend.setItemFont(FONT);
        legend.setItemPaint(INK);
        legend.setHorizontalAlignment(HorizontalAlignment.LEFT);
        legend.setItemLabelPadding(new RectangleInsets(2, 2, 2, 7));
        return legend;
    }

    private static XYPlot plot(Chart chart) {
        boolean map = chart.traces().stream().anyMatch(trace -> trace.kind() == Kind.REGION);
        double[] xs =
                chart.x().range(values(chart, point -> DoubleStream.of(point.left(), point.right())), map ? 0 : 0.04);
        double[] ys = chart.y().range(values(chart, point -> heights(chart.y(), point)), map ? 0 : 0.05);
        XYPlot plot = new XYPlot(
                null,
                styled(Axes.of(chart.x(), xs, TextAnchor.TOP_CENTER), chart.x(), 44),
                styled(Axes.of(chart.y(), ys, TextAnchor.CENTER_RIGHT), chart.y(), 38),
                null);
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        // The last tick's label may be centred on the plot's right edge.
        double overhang = chart.x().ticks(xs[0], xs[1]).stream()
                .mapToDouble(tick -> FONT.width(chart.x().format().apply(tick)) / 2)
                .max()
                .orElse(0);
        plot.setInsets(new RectangleInsets(8, 0, 0, Math.max(16, overhang)));
        plot.setDomainGridlinePaint(ink(28));
        plot.setRangeGridlinePaint(ink(28));
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlineStroke(new BasicStroke(1));
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        List<Trace> layers = chart.traces().stream()
                .sorted(Comparator.comparing(Trace::kind))
                .toList();
        for (int i = 0; i < layers.size(); i++) {
            plot.setDataset(i, dataset(layers.get(i), ys));
            plot.setRenderer(i, Renderers.of(layers.get(i)));
            regionLabel(layers.get(i), xs, ys).ifPresent(plot::addAnnotation);
        }
        return plot;
    }

    /** On a log scale, an interval that nearly reaches zero would squeeze all else. It ends at the axis instead. */
    private static DoubleStream heights(Axis axis, Point point) {
        double low = axis.scale() == Axis.Scale.LOG ? Math.max(point.low(), point.y() / 3) : point.low();
        return DoubleStream.of(low, point.y(), point.high());
    }

    private static DoubleStream values(Chart chart, Function<Point, DoubleStream> ofPoint) {
        return chart.traces().stream().flatMap(trace -> trace.points().stream()).flatMapToDouble(ofPoint);
    }

    private static ValueAxis styled(ValueAxis made, Axis axis, int mostLetters) {
        made.setLabel(Text.shortened(axis.label(), mostLetters));
        made.setLabelFont(FONT);
        made.setLabelPaint(INK);
        made.setTickLabelFont(FONT);
        made.setTickLabelPaint(ink(190));
        made.setTickLabelInsets(new RectangleInsets(4, 2, 1, 5));
        made.setTickMarksVisible(false);
        made.setAxisLinePaint(ink(110));
        made.setAxisLineStroke(new BasicStroke(1));
        return made;
    }

    private static XYIntervalSeriesCollection dataset(Trace trace, double[] ys) {
        XYIntervalSeries series = new XYIntervalSeries("", false, true);
        for (Point point : trace.points()) {
            series.add(
                    point.x(),
                    point.left(),
                    point.right(),
                    point.y(),
                    point.low() >= ys[0] ? point.low() : ys[0],
                    point.high() <= ys[1] ? point.high() : ys[1]);
        }
        XYIntervalSeriesCollection dataset = new XYIntervalSeriesCollection();
        dataset.addSeries(series);
        return dataset;
    }

    /** The name goes on the middle one of the tiles that are wide enough for it. */
    private static Optional<XYTextAnnotation> regionLabel(Trace trace, double[] xs, double[] ys) {
        String name = Text.shortened(trace.name(), 20);
        double needed = FONT.width(name) / (0.75 * WIDTH) * (xs[1] - xs[0]);
        List<Point> wide = trace.points().stream()
                .filter(tile -> trace.kind() == Kind.REGION && tile.right() - tile.left() > needed)
                .toList();
        double height =
                wide.stream().mapToDouble(tile -> tile.high() - tile.low()).sum();
        if (height / (ys[1] - ys[0]) * PLOT_HEIGHT < 2 * FONT.getSize()) {
            return Optional.empty();
        }
        Point tile = wide.get(wide.size() / 2);
        XYTextAnnotation label = new XYTextAnnotation(name, tile.x(), tile.low() + 0.9 * (tile.high() - tile.low()));
        label.setFont(FONT);
        label.setPaint(INK);
        return Optional.of(label);
    }

    private static Color ink(int alpha) {
        return new Color(alpha << 24 | Pen.INK.rgb(), true);
    }
}
