package org.stokrig.reports;

import static j2html.TagCreator.body;
import static j2html.TagCreator.div;
import static j2html.TagCreator.document;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.style;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.title;
import static j2html.TagCreator.tr;

import com.fasterxml.jackson.databind.JsonNode;
import j2html.tags.DomContent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.stokrig.io.internal.AtomicFile;

/** Writes report.html: one page that needs no other file. All text goes through j2html, which escapes it. */
public final class HtmlReport {
    private static final String TITLE = "stokrig: which backend to use";
    private static final String STYLE = """
            body { font: 16px/1.5 system-ui, sans-serif; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; }
            p { margin: 0.3rem 0; white-space: pre-wrap; }
            div { overflow-x: auto; }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums; white-space: nowrap; }
            th, td { padding: 0.15rem 1.2rem 0.15rem 0; border-bottom: 1px solid #ddd; text-align: left; }
            """;

    private HtmlReport() {}

    /** Renders the contents of backends.json into {@code folder}, and returns the page's path. */
    public static Path write(JsonNode benchResults, Path folder) {
        List<Section> sections = new ArrayList<>(List.of(BenchSections.advice(benchResults)));
        sections.addAll(BenchSections.details(benchResults));
        String page = document(html(
                        head(
                                meta().withCharset("utf-8"),
                                meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                                title(TITLE),
                                style(STYLE)),
                        body(h1(TITLE), each(sections, HtmlReport::render)))
                .withLang("en"));
        Path file = folder.resolve("report.html");
        AtomicFile.write(file, writer -> writer.write(page));
        return file;
    }

    private static DomContent render(Section part) {
        DomContent table = div(table(
                thead(tr(each(part.header(), cell -> th(cell)))),
                tbody(each(part.rows(), row -> tr(each(row, cell -> td(cell)))))));
        return section(h2(part.title()), each(part.lines(), line -> p(line)))
                .condWith(!part.header().isEmpty(), table);
    }
}
