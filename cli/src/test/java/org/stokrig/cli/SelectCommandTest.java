package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.cli.output.Terminal;
import org.stokrig.decision.Goal;
import org.stokrig.decision.Selection;
import org.stokrig.io.ModelFile;

class SelectCommandTest {
    private static DecisionFiles files;
    private static Path points;

    @BeforeAll
    static void fit(@TempDir Path folder) throws IOException {
        files = DecisionFiles.in(folder);
        points = files.write("points.csv", "size,note,load\n0.5,a,0.2\n0.5,b,0.8\n0.5,c,0.5\n");
    }

    @Test
    void printsWhatTheLibrarySelects() {
        Run run = Run.of("select", files.model(), points, "--delta", 0.01).succeeds();
        Selection expected = ModelFile.read(files.model()).select(new double[] {0.5, 0.5}, Goal.minimize(0.01));
        assertThat(run.out().lines().toList())
                .satisfiesExactly(
                        header -> assertThat(header).isEqualTo("load,size,design,mean,pfs,runner_up,gap,outside"),
                        row -> assertThat(row).startsWith("0.2,0.5,low,"),
                        row -> assertThat(row).startsWith("0.8,0.5,high,"),
                        row -> assertThat(row).startsWith("0.5,0.5," + expected.design()));
        assertThat(run.column("mean")[2]).isCloseTo(expected.mean(), within(1e-9));
        assertThat(run.column("pfs")[2]).isCloseTo(expected.pfs(), within(1e-9));
        assertThat(run.column("pfs")[0]).isStrictlyBetween(0.0, 1e-6);
        assertThat(run.err()).doesNotContain("warning");
    }

    @Test
    void maximises() {
        JsonNode json = Run.of("select", files.model(), points, "--delta", 0, "--maximize", "--json")
                .succeeds()
                .json();
        assertThat(json.get("selections").findValuesAsText("design")).startsWith("high", "low");
    }

    @Test
    void warnsOfPointsOutsideTheData() throws IOException {
        String table = "load,size\n0.5,0.5\n3,0.5\n0.5,-1\n";
        assertThat(Run.of("select", files.model(), files.write("far.csv", table), "--delta", 0)
                        .succeeds()
                        .err())
                .contains("point 2, [3.0, 0.5], lies outside", "2 of the 3 points");
        assertThat(Run.with(table, Map.of(), "select", files.model(), "-", "--delta", 0)
                        .succeeds()
                        .err())
                .contains("point 2,", "point 3,");
    }

    @Test
    void answersEachLineBeforeItReadsTheNext() {
        StringWriter flushed = new StringWriter();
        List<Long> linesOutAtEachRead = new ArrayList<>();
        Iterator<String> lines =
                List.of("load,size\n", "0.2,0.5\n", "0.8,0.5\n").iterator();
        InputStream slow = new InputStream() {
            @Override
            public int read() {
                throw new AssertionError("a byte at a time");
            }

            @Override
            public int read(byte[] into, int at, int length) {
                linesOutAtEachRead.add(flushed.toString().lines().count());
                return lines.hasNext()
                        ? new ByteArrayInputStream(lines.next().getBytes(StandardCharsets.UTF_8)).read(into, at, length)
                        : -1;
            }
        };
        Terminal terminal = new Terminal(
                slow, new PrintWriter(new BufferedWriter(flushed)), new PrintWriter(new StringWriter()), Map.of());
        assertThat(Stokrig.run(terminal, "select", files.model().toString(), "-", "--delta", "0"))
                .isZero();
        assertThat(linesOutAtEachRead.subList(2, 4)).containsExactly(2L, 3L);
    }

    @Test
    void refusesBadInput() throws IOException {
        Run.of("select", files.model(), points, "--delta", -0.1).isRefused("delta", "-0.1");
        Run.of("select", files.model(), points, "--delta", "NaN").isRefused("delta");
        Run.of("select", files.model(), points).isRefused("--delta");
        Run.of("select", files.model(), files.write("short.csv", "load\n1\n"), "--delta", 0)
                .isRefused("size");
        Run.of("select", files.model(), files.write("typo.csv", "load,size\n1,1\n1,x\n"), "--delta", 0)
                .isRefused("line 3");
        Run.of("select", points, points, "--delta", 0).isRefused("points.csv");
        Run.of("select", files.model(), points, "--delta", 0, "--out", files.model())
                .isRefused("would replace");
    }
}
