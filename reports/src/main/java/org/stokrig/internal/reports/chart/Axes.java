package org.stokrig.internal.reports.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** JFreeChart's axes with our ticks. Its own logarithmic ticks are not round, and need a real font. */
final class Axes {
    private Axes() {}

    static ValueAxis of(Axis axis, double[] range, TextAnchor anchor) {
        List<NumberTick> ticks = axis.ticks(range[0], range[1]).stream()
                .map(value -> new NumberTick(value, axis.format().apply(value), anchor, anchor, 0))
                .toList();
        ValueAxis made = axis.scale() == Axis.Scale.LOG ? new Logarithmic(ticks) : new Linear(ticks);
        made.setRange(range[0], range[1]);
        return made;
    }

    @SuppressWarnings("serial")
    private static final class Linear extends NumberAxis {
        private final List<NumberTick> ticks;

        Linear(List<NumberTick> ticks) {
            this.ticks = ticks;
        }

        @Override
        public List<NumberTick> refreshTicks(Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
            return ticks;
        }
    }

    @SuppressWarnings("serial")
    private static final class Logarithmic extends LogAxis {
        private final List<NumberTick> ticks;

        Logarithmic(List<NumberTick> ticks) {
            this.ticks = ticks;
        }

        @Override
        public List<NumberTick> refreshTicks(Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
            return ticks;
        }
    }
}
