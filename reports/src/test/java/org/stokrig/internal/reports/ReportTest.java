package org.stokrig.internal.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.decision.DesignSet;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.VerificationResults;
import org.stokrig.internal.storage.Json;
import org.stokrig.io.ModelFile;

class ReportTest {
    @TempDir
    private Path folder;

    @Test
    void itOpensWithTheAnswersAndListsFailuresFirst() {
        Samples.save(folder, Samples.bench("ejml", "simd", 1), Samples.checks("simd"));
        String markdown = Samples.report(folder, folder);
        assertThat(markdown)
                .containsSubsequence(
                        "Use ejml for m up to 316",
                        "1 of 2 checks failed",
                        "A partial run, without backend.large",
                        "Not in this report: studies (from study)",
                        "m is the number of points",
                        "## Backends",
                        "Not timed in this run: default, flagless, estimate, fit, predict and cold",
                        "The peak was not measured",
                        "| simd | 500 ms | 1.00 | passed all 9 | 0.250 |",
                        "IMSE, the integrated MSE",
                        "### Failures",
                        "stokrig verify --quick --seed 7 --only theorem3 --backends simd",
                        "| theorem3.rate.exp.d1 | simd | **FAILED** | -1 | -0.5 ± 0.13 |",
                        "<summary>theorem3: FAILED 1 of 1",
                        "<summary>backend.residual: 1 of 1",
                        "| stokrig | 1.2.3, commit 0123abc |",
                        "| date | 2001-02-03T04",
                        "| command | stokrig verify |")
                .doesNotContain(folder.toString());
        assertThat(Samples.report(folder, folder)).isEqualTo(markdown);
    }

    @Test
    void foldersStandSideBySideUnderNamesThatDiffer() {
        Path slow = Samples.save(folder.resolve("old/run"), Samples.bench("ejml", "simd", 3));
        Path fast = Samples.save(
                folder.resolve("new/run"), Samples.bench("ejml", "simd", 1.5, "other", List.of(), Optional.empty()));
        assertThat(Samples.report(folder, slow, fast, slow.resolve(".")))
                .containsSubsequence(
                        "| folder | old/run | new/run |"
                                .replace("/", folder.getFileSystem().getSeparator()),
                        "The workloads differ",
                        "| cholesky on ejml, m = 1000 | 3.00 s (1.00) | 1.50 s (0.500) |");
    }

    @Test
    void aFileThatCannotBeReadIsNamedAndTheRestIsShown() throws IOException {
        Path newer = folder.resolve("newer");
        Json.write(
                BackendResults.FORMAT.toJson(Samples.bench("ejml", "simd", 1)).put("version", 99),
                newer.resolve(BackendResults.FILE_NAME));
        ObjectNode lacking = VerificationResults.FORMAT.toJson(Samples.checks("ejml"));
        ((ObjectNode) lacking.at("/checks/0")).remove("passed");
        Path mixed = Samples.save(folder.resolve("mixed"), Samples.bench("ejml", "simd", 1));
        Json.write(lacking, mixed.resolve(VerificationResults.FILE_NAME));
        Path cut = Files.writeString(folder.resolve("model.json"), "{\"format\": \"stokrig-mo");
        Path empty = Files.createDirectory(folder.resolve("empty"));
        assertThat(Samples.report(folder, newer, mixed, cut, empty))
                .contains(
                        "Use ejml",
                        "Not shown: newer/backends.json: the file has version 99",
                        "Not shown: mixed/verification.json: field 'passed' is missing",
                        "Not shown: model.json, line 1",
                        "Not shown: empty: this folder has none of")
                .doesNotContain(folder.toString());
        for (Path alone : List.of(newer, cut, empty, folder.resolve("nowhere"))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Report.of(List.of(alone), Aim.OWN))
                    .withMessageStartingWith(alone.toString());
        }
    }

    @Test
    void chartsOfAnEarlierReportGoAndOtherFilesStay() throws IOException {
        Samples.report(folder, Samples.save(folder.resolve("a"), Samples.bench("ejml", "simd", 1)));
        Path earlier = folder.resolve("report-charts/bench-time-cholesky.svg");
        assertThat(earlier).exists();
        Path own = Files.writeString(folder.resolve("report-charts/mine.svg"), "<svg/>");
        Samples.report(folder, Samples.save(folder.resolve("b"), Samples.checks("simd")));
        assertThat(earlier).doesNotExist();
        assertThat(own).exists();
    }

    @Test
    void namesStayTextInHtmlSvgAndMarkdown() throws Exception {
        List<String> names = List.of("<b>", "=1+1", "a|b", "*x* [y](z) `&amp;`");
        Path model = folder.resolve("model.json");
        ModelFile.write(
                DesignSet.of(Map.of(
                        names.get(0), Samples.model("</svg>\u0001", x -> x),
                        names.get(3), Samples.model("</svg>\u0001", x -> 1 - x))),
                model);
        Path first = Samples.save(folder.resolve("=1+1"), Samples.bench("<b>", "a|b", 1), Samples.checks("a|b"));
        Path second = Samples.save(folder.resolve("`&amp;`"), Samples.bench("<b>", "=1+1", 1));
        List<TablesExtension> tables = List.of((TablesExtension) TablesExtension.create());
        String rendered = HtmlRenderer.builder()
                .extensions(tables)
                .build()
                .render(Parser.builder()
                        .extensions(tables)
                        .build()
                        .parse(Samples.report(folder, first, second, model)));
        for (String page : List.of(Samples.text(folder.resolve("report.html")), rendered)) {
            assertThat(page).doesNotContain("<b>", "<em>", "<code>", "href=\"z\"", "\u0001");
            names.forEach(name -> assertThat(page)
                    .contains(">"
                            + name.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;") + "</td>"));
        }
        List<String> labels = new ArrayList<>();
        try (Stream<Path> charts = Files.list(folder.resolve("report-charts"))) {
            for (Path chart : charts.toList()) {
                assertThat(rendered).contains("src=\"report-charts/" + chart.getFileName() + "\"");
                labels.addAll(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(chart.toFile())
                        .getDocumentElement()
                        .getTextContent()
                        .lines()
                        .toList());
            }
        }
        assertThat(labels).containsAll(names).contains("</svg>", "`&amp;`", "GFLOP/s");
    }
}
