package org.stokrig.internal.reports.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.Test;

class MarkdownTest {
    @Test
    void anyTextIsOneParagraphOfItself() {
        String alphabet = "a1 .-+=*_`~#<>&;[]()!|\\:$";
        Parser parser = Parser.builder().build();
        HtmlRenderer renderer = HtmlRenderer.builder().build();
        Random random = new Random(1);
        for (int i = 0; i < 1500; i++) {
            String text = random.ints(1 + i % 7, 0, alphabet.length())
                    .mapToObj(at -> alphabet.substring(at, at + 1))
                    .collect(Collectors.joining())
                    .strip();
            String html = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
            assertThat(renderer.render(parser.parse(Markdown.escape(text))))
                    .isEqualTo(text.isEmpty() ? "" : "<p>" + html + "</p>\n");
        }
    }
}
