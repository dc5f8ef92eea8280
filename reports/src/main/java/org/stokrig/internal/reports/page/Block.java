package org.stokrig.internal.reports.page;

import java.util.List;
import org.stokrig.internal.reports.chart.Chart;

/** A piece of a report. All its text is plain, and is escaped where it is written. */
public sealed interface Block {
    /** Starts a topic within a chapter. */
    record Heading(String text) implements Block {}

    /** Running text. */
    record Paragraph(String text) implements Block {}

    /** Says that something is missing or wrong. */
    record Notice(String text) implements Block {}

    /** A list. */
    record Bullets(List<String> items) implements Block {}

    /** Rows of cells. A cell that starts with {@link #FAILED} or {@link #SLOWER} stands out. */
    record Table(List<String> header, List<List<String>> rows) implements Block {
        public static final String FAILED = "FAILED";
        public static final String SLOWER = "SLOWER";

        /** The first column has names, which are never verdicts. */
        static boolean isAlarm(List<String> row, int column) {
            return column > 0
                    && (row.get(column).startsWith(FAILED) || row.get(column).startsWith(SLOWER));
        }

        /** Whether a column has numbers alone, with or without a unit. */
        boolean isNumeric(int column) {
            return column > 0
                    && rows.stream()
                            .map(row -> row.get(column))
                            .allMatch(cell -> cell.length() < 28 && cell.matches("([±<>−-]? ?\\d.*)?"));
        }
    }

    /** Charts that stand side by side where there is room. Those with nothing to show are left out. */
    record Charts(List<Chart> charts) implements Block {
        public Charts {
            charts = charts.stream().filter(chart -> !chart.isEmpty()).toList();
        }
    }

    /** Detail that the reader opens. */
    record Fold(String summary, List<Block> blocks) implements Block {}
}
