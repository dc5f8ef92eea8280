package org.stokrig.internal.reports.chart;

import java.util.List;

/**
 * A colour, with a marker and a dash pattern that tell traces apart without it.
 *
 * @param marker any number; markers repeat after six
 * @param dashes any number; 0 is a solid line, and patterns repeat after four
 */
public record Pen(int rgb, int marker, int dashes) {
    /** The colour of the text around the chart, whether that is dark or light. */
    public static final Pen INK = new Pen(0, 0, 0);

    /** Six of Okabe and Ito's colours for colour-blind readers, then four that also show on white and on black. */
    private static final List<Integer> COLOURS =
            List.of(0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0xd55e00, 0x56b4e9, 0x999933, 0x8067d8, 0x9c6644, 0x8b8b8b);

    public static final int COLOUR_COUNT = COLOURS.size();

    /** For a chart's one measured curve. No backend of ours has this colour. */
    public static final Pen MEASURED = new Pen(COLOURS.get(4), 0, 0);

    private static final List<String> BACKENDS = List.of("simd", "openblas", "jblas", "ejml", "lapack");
    private static final List<String> KERNELS = List.of("sqexp", "matern52", "matern32", "exp", "linear", "brownian");

    public static Pen numbered(int index) {
        return new Pen(COLOURS.get(index % COLOUR_COUNT), index, 0);
    }

    /** The same pen for this backend in every chart of every report. */
    public static Pen ofBackend(String name) {
        return named(BACKENDS, name);
    }

    public static Pen ofKernel(String name) {
        return named(KERNELS, name);
    }

    /** Curves have no markers, so those beyond the first six colours are dashed as well. */
    public static Pen ofDesign(int index) {
        return new Pen(numbered(index).rgb, index, index < 6 ? 0 : 1 + index % 3);
    }

    public Pen withMarker(int other) {
        return new Pen(rgb, other, dashes);
    }

    /** This colour with another marker and dash pattern. */
    public Pen variant(int index) {
        return new Pen(rgb, index, index);
    }

    private static Pen named(List<String> known, String name) {
        if (known.contains(name)) {
            return numbered(known.indexOf(name));
        }
        int spare = COLOUR_COUNT - known.size();
        int hash = name.hashCode() & Integer.MAX_VALUE;
        return new Pen(COLOURS.get(known.size() + hash % spare), hash / spare, 0);
    }
}
