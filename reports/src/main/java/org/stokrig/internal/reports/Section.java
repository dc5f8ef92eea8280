package org.stokrig.internal.reports;

import java.util.List;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.results.Units;

/**
 * A titled text or table, in a form that a terminal and a page can both show.
 *
 * @param header empty if the section has no table
 */
public record Section(String title, List<String> lines, List<String> header, List<List<String>> rows) {
    static Section text(String title, List<String> lines) {
        return new Section(title, lines, List.of(), List.of());
    }

    static Section table(String title, String caption, List<String> header, List<List<String>> rows) {
        return new Section(title, List.of(caption), header, rows);
    }

    /** The caption and the table, or nothing if it has no row. */
    List<Block> body() {
        return rows.isEmpty()
                ? List.of()
                : List.of(new Block.Paragraph(String.join(" ", lines)), new Block.Table(header, rows));
    }

    /** {@link #body} under its heading. */
    List<Block> blocks() {
        return rows.isEmpty() ? List.of() : List.of(new Block.Heading(title), body().get(0), body().get(1));
    }

    Section forTerminal() {
        return new Section(
                title,
                spelledOut(lines),
                spelledOut(header),
                rows.stream().map(Section::spelledOut).toList());
    }

    private static List<String> spelledOut(List<String> texts) {
        return texts.stream().map(Units::spelledOut).toList();
    }
}
