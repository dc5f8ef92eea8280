package org.stokrig.internal.reports.page;

import static j2html.TagCreator.a;
import static j2html.TagCreator.body;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.document;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.li;
import static j2html.TagCreator.link;
import static j2html.TagCreator.main;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.section;
import static j2html.TagCreator.style;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tag;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.title;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;
import static org.stokrig.internal.reports.chart.Text.plain;

import j2html.tags.DomContent;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.storage.Fields;

/** A page as one HTML file, with no script and no request. All text goes through j2html, which escapes it. */
record Html(Page page, Drawings drawings) {
    private static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    /** A column with a longer cell is prose, and may wrap. */
    private static final int LONGEST_UNWRAPPED = 44;

    String text() {
        DomContent head = head(
                meta().withCharset("utf-8"),
                meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                meta().attr("http-equiv", "Content-Security-Policy").withContent(POLICY),
                link().withRel("icon").withHref("data:,"),
                title(page.title()),
                style(styleSheet()));
        DomContent contents = main(
                h1(page.title()),
                each(page.answers(), this::answer),
                blocks(page.notices()),
                nav(each(page.chapters(), chapter -> a(plain(chapter.title())).withHref("#" + chapter.key()))),
                each(
                        page.chapters(),
                        chapter -> section(h2(plain(chapter.title())), blocks(chapter.blocks()))
                                .withId(chapter.key())));
        return document(html(head, body(contents)).withLang("en")) + "\n";
    }

    private DomContent answer(Page.Answer answer) {
        return div(
                        p(plain(answer.topic())).withClass("topic"),
                        p(plain(answer.headline())).withClass("headline"),
                        blocks(answer.details()))
                .withClasses("answer", Fields.nameOf(answer.tone()));
    }

    private DomContent blocks(List<Block> blocks) {
        return each(blocks, block -> each(block(block), rawHtml("\n")));
    }

    private DomContent block(Block block) {
        if (block instanceof Block.Heading heading) {
            return h3(plain(heading.text()));
        } else if (block instanceof Block.Paragraph paragraph) {
            return p(plain(paragraph.text()));
        } else if (block instanceof Block.Notice notice) {
            return p(plain(notice.text())).withClass("notice");
        } else if (block instanceof Block.Bullets bullets) {
            return ul(each(bullets.items(), item -> li(plain(item))));
        } else if (block instanceof Block.Charts row) {
            return div(each(row.charts(), this::chart)).withClass("charts");
        } else if (block instanceof Block.Fold fold) {
            return details(summary(plain(fold.summary())), blocks(fold.blocks()));
        }
        return grid((Block.Table) block);
    }

    private DomContent chart(Chart chart) {
        return drawings.of(chart)
                .<DomContent>map(drawing -> figure(rawHtml(drawing.svg())))
                .orElseGet(() -> block(new Block.Notice(Drawings.apology(chart))));
    }

    private static DomContent grid(Block.Table table) {
        List<String> kinds = IntStream.range(0, table.header().size())
                .mapToObj(j -> table.isNumeric(j)
                        ? "number"
                        : table.rows().stream().anyMatch(row -> row.get(j).length() > LONGEST_UNWRAPPED) ? "prose" : "")
                .toList();
        return div(table(
                        thead(row("th", table.header(), kinds)),
                        tbody(each(table.rows(), cells -> row("td", cells, kinds)))))
                .withClass("table")
                .withTabindex(0);
    }

    private static DomContent row(String cellTag, List<String> cells, List<String> kinds) {
        return tr(each(IntStream.range(0, cells.size()).boxed().toList(), j -> {
            String kind = Block.Table.isAlarm(cells, j) ? "alarm" : kinds.get(j);
            return tag(cellTag).withText(plain(cells.get(j))).withCondClass(!kind.isEmpty(), kind);
        }));
    }

    private static String styleSheet() {
        try (InputStream sheet = Objects.requireNonNull(Html.class.getResourceAsStream("report.css"))) {
            return new String(sheet.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
