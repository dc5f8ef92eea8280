package org.stokrig.internal.reports.chart;

import java.util.List;
import java.util.stream.Stream;

/**
 * One chart. It keeps only the points that its axes can show.
 *
 * @param name short, for the name of its file
 * @param keys further entries of the legend, which say what a kind of line or marker means in any colour
 */
public record Chart(String name, String title, Axis x, Axis y, List<Trace> traces, List<Trace> keys) {
    /** How every chart's SVG starts. */
    public static final String SVG_START = "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"stokrig-chart\"";

    public Chart {
        traces = traces.stream()
                .map(trace -> trace.within(x, y))
                .filter(trace -> !trace.points().isEmpty())
                .toList();
    }

    public Chart(String name, String title, Axis x, Axis y, List<Trace> traces) {
        this(name, title, x, y, traces, List.of());
    }

    /** This chart with an entry in its legend for a kind of trace, if it has one. */
    public Chart explaining(Trace.Kind kind, String meaning) {
        if (traces.stream().noneMatch(trace -> trace.kind() == kind)) {
            return this;
        }
        Trace key = kind.of(meaning, Pen.INK, List.of());
        return new Chart(
                name,
                title,
                x,
                y,
                traces,
                Stream.concat(keys.stream(), Stream.of(key)).toList());
    }

    public boolean isEmpty() {
        return traces.isEmpty();
    }

    /** An SVG element that is also a file of its own, with a background that follows the reader's colour scheme. */
    public String svg() {
        // This has to precede the first use of AWT, which otherwise looks for a display.
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        return Plotter.svg(this);
    }
}
