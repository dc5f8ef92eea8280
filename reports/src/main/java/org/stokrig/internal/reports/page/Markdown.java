package org.stokrig.internal.reports.page;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.reports.chart.Text;

/** A page as GitHub's Markdown, with its charts as files beside it. */
record Markdown(Page page, Drawings drawings) {
    String text() {
        Stream<String> answers = page.answers().stream()
                .flatMap(answer -> Stream.of(
                        escape(answer.topic()) + ": **" + escape(answer.headline()) + "**", blocks(answer.details())));
        Stream<String> chapters = page.chapters().stream()
                .flatMap(chapter -> Stream.of("## " + escape(chapter.title()), blocks(chapter.blocks())));
        return paragraphs(Stream.of(
                        "# " + escape(page.title()), paragraphs(answers), blocks(page.notices()), paragraphs(chapters)))
                + "\n";
    }

    /** Text that Markdown shows as it is: as no tag, link, formula, emphasis, list or border of a cell. */
    static String escape(String text) {
        return Text.plain(text)
                .strip()
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\\\`*_\\[\\]|~$#]|:(?=\\S)|(?<=(?i:www))\\.", "\\\\$0")
                .replaceFirst("^[-+](?=[-\\s]|$)", "\\\\$0")
                .replaceFirst("^(\\d+)([.)])(?=\\s|$)", "$1\\\\$2");
    }

    private String blocks(List<Block> blocks) {
        return paragraphs(blocks.stream().map(this::block));
    }

    private static String paragraphs(Stream<String> parts) {
        return parts.filter(part -> !part.isEmpty()).collect(Collectors.joining("\n\n"));
    }

    private String block(Block block) {
        if (block instanceof Block.Heading heading) {
            return "### " + escape(heading.text());
        } else if (block instanceof Block.Paragraph paragraph) {
            return escape(paragraph.text());
        } else if (block instanceof Block.Notice notice) {
            return "> " + escape(notice.text());
        } else if (block instanceof Block.Bullets bullets) {
            return lines(bullets.items().stream().map(item -> "- " + escape(item)));
        } else if (block instanceof Block.Charts row) {
            return lines(row.charts().stream().map(this::image));
        } else if (block instanceof Block.Fold fold) {
            return paragraphs(Stream.of(
                    "<details><summary>" + Text.markup(fold.summary()) + "</summary>",
                    blocks(fold.blocks()),
                    "</details>"));
        }
        return table((Block.Table) block);
    }

    private String image(Chart chart) {
        return drawings.of(chart)
                .map(drawing -> "![" + escape(chart.title()) + "](" + Drawings.FOLDER + "/" + drawing.file() + ")")
                .orElseGet(() -> escape(Drawings.apology(chart)));
    }

    private static String table(Block.Table table) {
        Stream<String> head = Stream.of(
                row(table.header().stream().map(Markdown::escape)),
                row(IntStream.range(0, table.header().size()).mapToObj(j -> table.isNumeric(j) ? "--:" : "---")));
        return lines(Stream.concat(
                head,
                table.rows().stream()
                        .map(cells -> row(IntStream.range(0, cells.size()).mapToObj(j -> cell(cells, j))))));
    }

    private static String cell(List<String> row, int column) {
        String text = escape(row.get(column));
        return Block.Table.isAlarm(row, column) ? "**" + text + "**" : text;
    }

    private static String row(Stream<String> cells) {
        return cells.collect(Collectors.joining(" | ", "| ", " |"));
    }

    private static String lines(Stream<String> lines) {
        return lines.collect(Collectors.joining("\n"));
    }
}
