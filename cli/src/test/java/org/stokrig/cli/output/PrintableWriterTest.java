package org.stokrig.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import org.junit.jupiter.api.Test;

class PrintableWriterTest {
    @Test
    void lineEndsPassWhereverTheTextIsCut() throws IOException {
        String text = "a\r\nb\rc\t\r\r\n\bö\n";
        for (int cut = 0; cut <= text.length(); cut++) {
            StringWriter printed = new StringWriter();
            try (Writer writer = new PrintableWriter(printed)) {
                writer.append(text, 0, cut).append(text, cut, text.length());
            }
            assertThat(printed).hasToString("a\r\nb\\u000dc\t\\u000d\r\n\\u0008ö\n");
        }
    }
}
