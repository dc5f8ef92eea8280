package org.stokrig.internal.reports.page;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.stokrig.internal.reports.chart.Chart;

/** The SVG of a page's charts, drawn once for both of its forms. */
final class Drawings {
    static final String FOLDER = "report-charts";

    private final IdentityHashMap<Chart, Drawing> byChart = new IdentityHashMap<>();
    private final Map<String, String> files = new LinkedHashMap<>();
    private final Map<String, Integer> uses = new HashMap<>();

    /** A chart's SVG, and the name of its file. */
    record Drawing(String file, String svg) {}

    Drawings(Page page) {
        page.chapters().forEach(chapter -> drawAll(chapter.key(), chapter.blocks()));
    }

    /** Empty if this Java runtime has no AWT. */
    Optional<Drawing> of(Chart chart) {
        return Optional.ofNullable(byChart.get(chart));
    }

    static String apology(Chart chart) {
        return "The chart '" + chart.title() + "' is not drawn, as this Java runtime lacks the module java.desktop.";
    }

    /** The SVG for each file name. */
    Map<String, String> files() {
        return files;
    }

    private void drawAll(String key, List<Block> blocks) {
        for (Block block : blocks) {
            if (block instanceof Block.Charts row) {
                row.charts().forEach(chart -> draw(key, chart));
            } else if (block instanceof Block.Fold fold) {
                drawAll(key, fold.blocks());
            }
        }
    }

    private void draw(String key, Chart chart) {
        String svg;
        try {
            svg = chart.svg();
        } catch (NoClassDefFoundError | UnsatisfiedLinkError noAwt) {
            return;
        }
        String slug = (key + "-" + chart.name()).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
        String name = slug.substring(0, Math.min(slug.length(), 80));
        int use = uses.merge(name, 1, Integer::sum);
        String file = name + (use == 1 ? "" : "_" + use) + ".svg";
        byChart.put(chart, new Drawing(file, svg));
        files.put(file, svg);
    }
}
